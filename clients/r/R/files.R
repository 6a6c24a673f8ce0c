# Writes data frames and graphs as files that the program reads.

# Ids, categories or numbers as UTF-8 text. 1e5 is "100000", and what is missing is empty.
text_of <- function(values) {
  missing <- is.na(values)
  text <- as.character(values)
  if (is.double(values) && is.numeric(values) && !inherits(values, "integer64")) {
    values <- as.vector(unclass(values))
    whole <- is.finite(values) & values == round(values)
    text[whole] <- sprintf("%.0f", values[whole])
    if (any(abs(values[whole]) >= 2^53)) {
      warn("numbers above 2^53 have lost digits: read ids with colClasses = \"character\"")
    }
  }
  text[missing] <- ""
  # In the C locale, enc2utf8 would spell the bytes of valid UTF-8 as <c3><a9>.
  bare <- Encoding(text) == "unknown" & validUTF8(text)
  if (any(bare)) Encoding(text[bare]) <- "UTF-8"
  enc2utf8(text)
}

# Numbers go without quotes, since the program reads those fastest.
fields_of <- function(values) {
  if (is.integer(values) && !anyNA(values)) return(values)
  text <- text_of(values)
  quoted <- !grepl("^[0-9]+$", text, perl = TRUE)
  text[quoted] <- paste0("\"", gsub("\"", "\"\"", text[quoted], fixed = TRUE), "\"")
  text
}

# Making a string for each row is slow in R, so each distinct value is spelled once.
write_table <- function(frame, path) {
  columns <- Filter(is.atomic, as.list(frame))
  fields <- character()
  cells <- matrix(0L, length(columns), nrow(frame))
  for (i in seq_along(columns)) {
    values <- if (is.object(columns[[i]])) text_of(columns[[i]]) else columns[[i]]
    distinct <- unique(values)
    cells[i, ] <- length(fields) + match(values, distinct)
    fields <- c(fields, fields_of(distinct))
  }
  # writeBin ends each field with a NUL, whose place the separator takes.
  bytes <- writeBin(fields[cells], raw(), useBytes = TRUE)
  separators <- charToRaw(paste0(strrep(",", length(columns) - 1), "\n"))
  bytes[cumsum((nchar(fields, "bytes") + 1L)[cells])] <- separators
  file <- file(path, "wb")
  on.exit(close(file))
  writeLines(paste(fields_of(names(columns)), collapse = ","), file, useBytes = TRUE)
  writeBin(bytes, file)
  path
}

xml_text <- function(values) {
  text <- text_of(values)
  entities <- c("&" = "&amp;", "<" = "&lt;", ">" = "&gt;", "\"" = "&quot;", "\n" = "&#10;",
                "\r" = "&#13;", "\t" = "&#9;")
  for (letter in names(entities)) text <- gsub(letter, entities[[letter]], text, fixed = TRUE)
  text
}

# Keeps the graph's direction, and the nodes that have no ties.
write_graphml <- function(graph, attribute, path) {
  attributes <- igraph::vertex_attr(graph)
  named <- "name" %in% names(attributes)
  ids <- xml_text(if (named) attributes[["name"]] else seq_len(igraph::vcount(graph)))
  if (anyDuplicated(ids)) fail("two nodes of the graph have the id ", ids[anyDuplicated(ids)])
  key <- NULL
  data <- ""
  for (name in attribute) {
    if (!is_path(name) || !name %in% names(attributes)) {
      fail("the nodes have no attribute ", toString(name, 60), "; they have ",
           if (length(attributes) > 0) toString(names(attributes)) else "none")
    }
    id <- paste0("c", length(key))
    key <- c(key, sprintf("<key id=\"%s\" for=\"node\" attr.name=\"%s\"/>", id, xml_text(name)))
    data <- sprintf("%s<data key=\"%s\">%s</data>", data, id, xml_text(attributes[[name]]))
  }
  ties <- igraph::as_edgelist(graph, names = FALSE)
  direction <- if (igraph::is_directed(graph)) "directed" else "undirected"
  writeLines(c(
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>", "<graphml>", key,
    sprintf("<graph edgedefault=\"%s\">", direction),
    sprintf("<node id=\"%s\">%s</node>", ids, data),
    sprintf("<edge source=\"%s\" target=\"%s\"/>", ids[ties[, 1]], ids[ties[, 2]]),
    "</graph>", "</graphml>"
  ), path, useBytes = TRUE)
  path
}
