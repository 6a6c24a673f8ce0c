# A function for each command that gives a result.

result_of <- function(words, settings, options, graph = NULL) {
  options$format <- "json"
  lines <- output_of(words, settings, options, graph)
  if (length(lines) == 0) fail("cliqued was stopped before it had a result", class = NULL)
  document <- parse_document(lines)
  for (notice in document[["warnings"]]) warn(notice$message, notice$code)
  structure(new_result(document), json = lines)
}

# Names a store by its folder, or by the settings file of its crawl.
store_words <- function(store) {
  path <- path_argument(store)
  c(if (endsWith(path, ".toml")) "--config" else "--store", path)
}

cq_exact <- function(graph, attribute = NULL, settings = NULL, ...) {
  result_of("exact", settings, list(attribute = attribute, ...), graph)
}

cq_approximate <- function(graph, attribute = NULL, settings = NULL, ...) {
  result_of("approximate", settings, list(attribute = attribute, ...), graph)
}

cq_simulate <- function(graph, replicates = 100, attribute = NULL, settings = NULL, ...) {
  result_of("simulate", settings, list(replicates = replicates, attribute = attribute, ...), graph)
}

cq_run <- function(config = NULL, settings = NULL, ...) {
  options <- list(...)
  if (is.list(config)) {
    settings <- c(config, settings)
  } else if (!is.null(config)) {
    options$config <- path_argument(config)
  }
  result_of("run", c(dotted(settings), server.linger = FALSE), options)
}

cq_report <- function(store, settings = NULL, ...) {
  result_of(c("report", store_words(store)), settings, list(...))
}

cq_merge <- function(parts, settings = NULL, ...) {
  result_of(c("merge", vapply(parts, path_argument, "")), settings, list(...))
}

cq_compare <- function(a, b, settings = NULL, ...) {
  side <- function(one) if (inherits(one, "cq_result")) one else path_argument(one)
  result_of(list("compare", side(a), side(b)), settings, list(...))
}

cq_cliques <- function(store, n, settings = NULL, ...) {
  lines <- output_of(c("export", store_words(store)), settings, list(cliques = n, ...))
  frame <- utils::read.csv(text = lines, colClasses = "character", na.strings = "",
                           check.names = FALSE, encoding = "UTF-8")
  # The program puts an apostrophe before what a spreadsheet would run.
  frame[] <- lapply(frame, function(text) sub("^'(?=[' ]*[-=+@])", "", text, perl = TRUE))
  numbers <- c("clique", "size", "weight", "group")
  frame[numbers] <- lapply(frame[numbers], as.numeric)
  frame
}

cq_command <- function(..., settings = NULL) {
  arguments <- list(...)
  named <- if (is.null(names(arguments))) FALSE else nzchar(names(arguments))
  output_of(unname(arguments[!named]), settings, arguments[named])
}

cq_import <- function(survey, store, attribute = NULL, settings = NULL, ...) {
  options <- list(store = path_argument(store), attribute = attribute, ...)
  if (is_path(survey)) {
    output_of(c("import", path_argument(survey)), settings, options)
  } else {
    tables <- survey_options(survey)
    # Weights that the caller names replace those of the design.
    if (any(c("draw_weight", "inclusion_probability") %in% names(options))) {
      tables$design_weight <- NULL
    }
    output_of("import", settings, c(tables[!names(tables) %in% names(options)], options))
  }
  invisible(store)
}

survey_options <- function(survey) {
  if (!inherits(survey, "egor")) {
    if (!is.list(survey) || !all(c("alters", "ties") %in% names(survey))) {
      fail("survey must be an egor object, a path, or a list of egos, alters and ties")
    }
    return(survey)
  }
  tables <- unclass(survey)
  options <- list(egos = tables$ego, alters = tables$alter, ties = tables$aatie, ego_id = ".egoID",
                  alter_id = ".altID", tie_source = ".srcID", tie_target = ".tgtID")
  if (inherits(tables$ego, "tbl_svy")) {
    options$egos <- tables$ego[["variables"]]
    options$egos$.design_weight <- as.vector(stats::weights(survey))
    options$design_weight <- ".design_weight"
    warn("the design's weights are used, but the intervals do not allow for strata or clusters")
  }
  options
}

cq_serve_graph <- function(graph, attribute = NULL, settings = NULL, ...) {
  folder <- new_folder()
  on.exit(unlink(folder, recursive = TRUE))
  options <- list(attribute = attribute, ...)
  process <- start_program(arguments_for("serve-graph", settings, options, graph, folder), TRUE)
  url <- NULL
  on.exit(if (is.null(url)) end_program(process), add = TRUE)
  follow(process, function(lines) {
    url <<- lines[1]
    FALSE
  })
  list(url = url, stop = function() invisible(end_program(process)))
}
