# Spells settings, options and graphs as the program's arguments.

new_folder <- function() {
  folder <- tempfile(input_prefix)
  dir.create(folder)
  folder
}

is_path <- function(value) is.character(value) && length(value) == 1 && !is.na(value)

# A path that cannot be taken for an option.
path_argument <- function(path) {
  if (!is_path(path)) fail("expected a path, not ", class(path)[1])
  if (startsWith(path, "-") && path != "-") file.path(".", path) else path.expand(path)
}

toml <- function(value) {
  if (is.null(value)) return("")
  if (is.list(value) && !is.null(names(value))) {
    pairs <- paste(json_text(names(value)), "=", vapply(value, function(item) {
      toml(if (is.character(item)) as.list(item) else item)
    }, ""))
    return(paste0("{", paste(pairs, collapse = ", "), "}"))
  }
  if (is.list(value) || length(value) != 1) {
    return(paste0("[", paste(json_text(vapply(value, text_of, "")), collapse = ", "), "]"))
  }
  if (inherits(value, "difftime")) value <- as.numeric(value, units = "secs")
  if (is.numeric(value) || is.logical(value)) tolower(text_of(value)) else json_text(value)
}

json_text <- function(texts) {
  vapply(text_of(texts), function(text) jsonlite::toJSON(text, auto_unbox = TRUE), "",
         USE.NAMES = FALSE)
}

all_named <- function(values) {
  length(values) == 0 || (!is.null(names(values)) && all(nzchar(names(values))))
}

# Spells list(stop = list(draws = 9)) as list(stop.draws = 9).
dotted <- function(settings) {
  if (!all_named(settings)) {
    fail("settings must be a named list such as list(stop.draws = 1000); give a file as config")
  }
  flat <- list()
  for (i in seq_along(settings)) {
    own <- as.list(settings[i])
    if (!grepl(".", names(own), fixed = TRUE) && is.list(own[[1]])) {
      own <- stats::setNames(own[[1]], paste(names(own), names(own[[1]]), sep = "."))
    }
    flat[names(own)] <- own
  }
  flat
}

words_of <- function(value, name, folder) {
  if (inherits(value, "cq_result")) {
    path <- file.path(folder, paste0(name, ".json"))
    writeLines(attr(value, "json"), path, useBytes = TRUE)
    return(path)
  }
  if (!is.data.frame(value)) return(text_of(value))
  write_table(value, file.path(folder, paste0(name, ".csv")))
}

option_arguments <- function(name, value, folder) {
  flag <- paste0("--", chartr("_.", "--", name))
  if (isTRUE(value)) return(flag)
  if (length(value) == 0 || isFALSE(value)) return(NULL)
  paste0(flag, "=", words_of(value, name, folder))
}

graph_file <- function(graph, attribute, folder) {
  if (is_path(graph)) return(path_argument(graph))
  if (inherits(graph, "igraph")) {
    return(write_graphml(graph, attribute, file.path(folder, "graph.graphml")))
  }
  if (!is.data.frame(graph)) {
    fail("graph must be a path, a data frame of ties or an igraph graph, not ", class(graph)[1])
  }
  if (ncol(graph) < 2) fail("a data frame of ties needs two columns of ids")
  write_table(graph, file.path(folder, "ties.csv"))
}

# Files that the arguments name are written in the folder.
arguments_for <- function(words, settings, options, graph, folder) {
  if (!all_named(options)) fail("options must be named, as in seed = 7")
  settings <- dotted(settings)
  arguments <- Map(words_of, words, paste0("table", seq_along(words)), folder)
  if (!is.null(graph)) {
    if (!is.null(options[["attribute"]])) settings$source.attribute <- options[["attribute"]]
    options[["attribute"]] <- NULL
    if (is.data.frame(graph) && is.null(settings[["source.header"]])) settings$source.header <- TRUE
    has_table <- !is.null(options[["attributes"]]) || !is.null(settings[["source.attributes"]])
    wanted <- c(settings[["source.attribute"]], settings[["estimate.within"]])
    attribute <- if (!has_table) unique(wanted)
    arguments <- c(arguments, graph_file(graph, attribute, folder))
  }
  for (key in names(settings)) {
    value <- settings[[key]]
    if (is.data.frame(value)) value <- words_of(value, key, folder)
    arguments <- c(arguments, "--set", paste0(key, "=", toml(value)))
  }
  unlist(c(arguments, Map(option_arguments, names(options), options, folder)), use.names = FALSE)
}
