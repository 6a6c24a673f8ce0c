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

write_table <- function(frame, path) {
  quoted <- function(values) {
    paste0("\"", gsub("\"", "\"\"", text_of(values), fixed = TRUE), "\"", recycle0 = TRUE)
  }
  columns <- Filter(is.atomic, as.list(frame))
  rows <- do.call(paste, c(unname(lapply(columns, quoted)), sep = ","))
  writeLines(c(paste(quoted(names(columns)), collapse = ","), rows), path, useBytes = TRUE)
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
  if (!is.null(attribute)) {
    if (!is_path(attribute) || !attribute %in% names(attributes)) {
      fail("the nodes have no attribute ", toString(attribute, 60), "; they have ",
           if (length(attributes) > 0) toString(names(attributes)) else "none")
    }
    key <- sprintf("<key id=\"c\" for=\"node\" attr.name=\"%s\"/>", xml_text(attribute))
    data <- sprintf("<data key=\"c\">%s</data>", xml_text(attributes[[attribute]]))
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
