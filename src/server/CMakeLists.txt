# The released target has the client too.
cliqued_library(server COLD PUBLIC cliqued::client
                PRIVATE cliqued::estimate cliqued::httpd fmt::fmt Threads::Threads)
