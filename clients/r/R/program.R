# Runs the program, and turns its log into warnings, errors and a progress bar.

# Starts the name of a temporary folder of inputs, which messages leave out.
input_prefix <- "cliqued-input-"
bad_input_status <- 2
log_line <- "^(?:[0-9-]{10}T[0-9:]+Z )?(?:(cliqued|warning|error|progress)(?: ([0-9]+)%)?: )?(.*)$"

fail <- function(..., class = "cliqued_input_error") {
  stop(errorCondition(paste0(...), class = c(class, "cliqued_error")))
}

warn <- function(message, code = NULL) {
  warning(warningCondition(message, code = code, class = "cliqued_warning"))
}

find_program <- function() {
  wanted <- Sys.getenv("CLIQUED")
  path <- unname(Sys.which(if (nzchar(wanted)) path.expand(wanted) else "cliqued"))
  if (nzchar(path)) return(path)
  fail(
    "cannot find the cliqued program: ",
    if (nzchar(wanted)) paste0("$CLIQUED is ", wanted, ", which is no program"),
    if (!nzchar(wanted)) "it is not on the path",
    ". In cliqued's source tree, run scripts/package and then sudo apt install ",
    "./build/cliqued_*.deb, or name build/cliqued with Sys.setenv(CLIQUED = ...).",
    class = "cliqued_not_found"
  )
}

# One line that is redrawn. Quick work shows none, and nor does a document being knitted.
new_bar <- function() {
  start <- Sys.time()
  drawn <- FALSE
  width <- getOption("width") - 1
  list(
    show = function(percent, text) {
      if (Sys.time() < start + 0.5 || isTRUE(getOption("knitr.in.progress"))) return()
      if (!is.na(percent)) {
        full <- percent %/% 5
        text <- sprintf("%3d%% [%s%s] %s", percent, strrep("=", full), strrep(" ", 20 - full), text)
      }
      cat("\r", format(strtrim(text, width), width = width), sep = "", file = stderr())
      drawn <<- TRUE
    },
    clear = function() {
      if (drawn) cat("\r", strrep(" ", width), "\r", sep = "", file = stderr())
      drawn <<- FALSE
    }
  )
}

# Takes the lines of the program's standard error.
new_log <- function() {
  bar <- new_bar()
  failure <- NULL
  list(
    take = function(line) {
      parts <- regmatches(line, regexec(log_line, line, perl = TRUE))[[1]]
      text <- gsub(paste0("\\S*/", input_prefix, "\\w+/"), "", parts[4], perl = TRUE)
      if (parts[2] == "progress") return(bar$show(as.integer(parts[3]), text))
      bar$clear()
      switch(parts[2], cliqued = failure <<- text, warning = , error = warn(text), message(text))
    },
    fail = function(status) {
      ending <- if (status < 0) "was ended by signal" else "exited with status"
      fail(if (is.null(failure)) paste("cliqued", ending, abs(status)) else failure,
           class = if (status == bad_input_status) "cliqued_input_error")
    },
    close = bar$clear
  )
}

# The supervisor ends the program if R is killed.
start_program <- function(arguments, supervise = FALSE) {
  # The program reads UTF-8 whatever R's locale, so the bytes must not be translated.
  Encoding(arguments) <- "unknown"
  processx::process$new(
    find_program(), arguments, stdout = "|", stderr = "|", encoding = "UTF-8",
    env = c("current", CLIQUED_PROGRESS = "1"), supervise = supervise
  )
}

# Lets the program save its work. A second interrupt kills it, which a store survives too.
end_program <- function(process) {
  on.exit(process$kill())
  process$signal(tools::SIGTERM)
  while (process$is_alive()) {
    process$poll_io(100)
    process$read_output()
    process$read_error()
  }
}

# Hands each block of output to take(), until that returns FALSE or the program has ended.
follow <- function(process, take) {
  log <- new_log()
  on.exit(log$close())
  while (process$is_incomplete_output() || process$is_incomplete_error()) {
    process$poll_io(200)
    for (line in process$read_error_lines()) log$take(line)
    lines <- process$read_output_lines()
    if (length(lines) > 0 && isFALSE(take(lines))) return(invisible())
  }
  process$wait()
  if (process$get_exit_status() != 0) log$fail(process$get_exit_status())
}

# Runs a command to its end, and returns the lines that it printed.
output_of <- function(words, settings = NULL, options = list(), graph = NULL) {
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))
  arguments <- arguments_for(words, settings, options, graph, folder)
  process <- start_program(arguments, supervise = identical(arguments[1], "run"))
  on.exit(end_program(process), add = TRUE, after = FALSE)
  blocks <- list()
  follow(process, function(lines) blocks[[length(blocks) + 1]] <<- lines)
  as.character(unlist(blocks))
}
