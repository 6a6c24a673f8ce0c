# The tests run the real program, which is $CLIQUED or else on the path.

skip_without_program <- function() {
  testthat::skip_if_not(nzchar(Sys.which(Sys.getenv("CLIQUED", "cliqued"))), "there is no cliqued")
}

generated_network <- function() {
  path <- tempfile()
  cliqued::cq_command("generate", accounts = 2000, edges = path, quiet = TRUE)
  path
}

quietly <- function(work) suppressWarnings(suppressMessages(work), classes = "cliqued_warning")
