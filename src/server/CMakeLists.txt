# The released target has the client too.
cliqued_library(server COLD PUBLIC cliqued::client PRIVATE cliqued::httpd fmt::fmt Threads::Threads)
