# The program's JSON documents, as data frames.

most_category_columns <- 64
cell <- c("estimate", "low", "high")
# The columns that a table has even when it is empty.
table_columns <- list(
  by_size = c("size", cell),
  by_composition = c("size", "composition", cell),
  population_by_category = c("category", cell),
  homogeneity_by_size = "size",
  largest_clique_by_node = c("size", cell),
  people = c("size", "category", cell),
  warnings = c("code", "message")
)

parse_document <- function(lines) {
  jsonlite::parse_json(paste(lines, collapse = "\n"), bigint_as_char = TRUE)
}

# Spreads a nested interval x over the columns x, x_low and so on, and leaves out other lists.
row_of <- function(record) {
  nested <- vapply(record, is.list, NA)
  row <- record[!nested]
  for (name in setdiff(names(record)[nested], c("composition", "warnings"))) {
    parts <- record[[name]]
    if (is.null(names(parts))) next
    parts <- row_of(parts)
    row[ifelse(names(parts) == "estimate", name, paste(name, names(parts), sep = "_"))] <- parts
  }
  if (!is.null(row[["count"]])) row[cell] <- as.numeric(row[["count"]])
  row
}

column_of <- function(rows, name) {
  values <- lapply(rows, `[[`, name)
  given <- lengths(values) > 0
  if (!any(given)) return(rep(NA_real_, length(rows)))
  values[!given] <- NA
  unlist(values, use.names = FALSE)
}

frame_of <- function(records, columns = character()) {
  rows <- lapply(records, row_of)
  if (length(rows) > 0) columns <- unique(unlist(lapply(rows, names)))
  list2DF(sapply(columns, column_of, rows = rows, simplify = FALSE))
}

# The records of a nested list, each with its parent's keys.
within_each <- function(parents, field, keys) {
  unlist(recursive = FALSE, lapply(parents, function(parent) {
    lapply(parent[[field]], function(child) c(parent[keys], child))
  }))
}

# As in the program's CSV: the composition as JSON, and a column n_NAME for each category.
with_compositions <- function(frame, records) {
  mixes <- lapply(records, function(record) unlist(record[["composition"]]))
  categories <- sort(as.character(unique(unlist(lapply(mixes, names)))), method = "radix")
  quoted <- json_text(categories)
  frame$composition <- vapply(mixes, function(mix) {
    paste0("{", paste0(quoted[match(names(mix), categories)], ":", mix, collapse = ","), "}")
  }, "")
  if (length(categories) > most_category_columns) return(frame)
  for (category in categories) {
    members <- vapply(mixes, function(mix) sum(mix[names(mix) == category]), 0L)
    frame[[paste0("n_", category)]] <- members
  }
  frame
}

group_frames <- function(document) {
  groups <- document[["by_size_group"]]
  bins <- within_each(within_each(groups, "histogram", "sizes"), "bins", c("sizes", "category"))
  list(by_size_group = frame_of(groups, c("sizes", cell)),
       members = frame_of(within_each(groups, "members", "sizes"), c("sizes", "category", cell)),
       histogram = frame_of(bins, c("sizes", "category", "from", "to", cell)))
}

is_comparison <- function(result) "difference" %in% names(result$total)

new_result <- function(document) {
  result <- document
  for (name in names(table_columns)) {
    result[[name]] <- frame_of(document[[name]], table_columns[[name]])
  }
  result$by_composition <- with_compositions(result$by_composition, document[["by_composition"]])
  frames <- group_frames(document)
  result[names(frames)] <- frames
  result$by_attribute <- lapply(document[["by_attribute"]], function(own) {
    c(own["attribute"], list(population_by_category = frame_of(own[["population_by_category"]])),
      group_frames(own))
  })
  points <- document[["points"]]
  if (is.null(points)) {
    result$total <- lapply(row_of(document$total), function(x) if (is.null(x)) NA_real_ else x)
  } else {
    result$total <- sapply(cell, function(name) document$total, simplify = FALSE)
    result$points <- frame_of(points)
    for (name in c("by_size", "statistics")) {
      keys <- c("budget", "budget_size", "population_known")
      result[[name]] <- frame_of(within_each(points, name, keys))
    }
  }
  result$document <- document
  structure(result, class = "cq_result")
}

print.cq_result <- function(x, ...) {
  number <- function(value) formatC(value, format = "f", digits = 0, big.mark = ",")
  total <- x$total
  text <- if (is_comparison(x)) "a comparison" else "not yet known"
  if (isFALSE(is.na(total[["estimate"]]))) text <- number(total$estimate)
  if (!is.null(total[["count"]])) {
    text <- gsub("(?<=[0-9])(?=([0-9]{3})+$)", ",", total$count, perl = TRUE)
  }
  if (isTRUE(total$low < total$high)) {
    text <- sprintf("%s (%g%% interval %s to %s)", text, 100 * x$confidence, number(total$low),
                    number(total$high))
  }
  tables <- names(Filter(function(field) is.data.frame(field) && nrow(field) > 0, unclass(x)))
  cat(x$cliques, " cliques: ", text, "\n", sep = "")
  writeLines(strwrap(paste("Data frames:", toString(tables)), exdent = 2))
  invisible(x)
}
