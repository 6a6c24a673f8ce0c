# A crawl that runs in another process.

cq_connect <- function(store = NULL, socket = NULL) {
  if (is.null(store) == is.null(socket)) fail("give either a store or a socket")
  address <- if (is.null(socket)) store_words(store) else c("--socket", path_argument(socket))
  ask <- function(...) parse_document(output_of(c(..., address, "--format=json")))
  ask("status")
  structure(list(
    estimate = function(settings = NULL) result_of(c("estimate", address), settings, list()),
    events = function(handler) follow_events(address, handler),
    status = function() ask("status"),
    pause = function() invisible(ask("pause")),
    resume = function() invisible(ask("resume")),
    stop = function() invisible(ask("stop", "--wait"))
  ), address = address[2], class = "cq_daemon")
}

follow_events <- function(address, handler) {
  process <- start_program(c("watch", address, "--format=json"))
  on.exit(end_program(process))
  latest <- NULL
  follow(process, function(lines) {
    for (line in lines) {
      latest <<- new_result(parse_document(line))
      if (isFALSE(handler(latest))) return(FALSE)
    }
  })
  invisible(latest)
}

print.cq_daemon <- function(x, ...) {
  cat("<cliqued daemon at ", attr(x, "address"), ": ", toString(paste0("$", names(x), "()")), ">\n",
      sep = "")
  invisible(x)
}
