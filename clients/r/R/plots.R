# A result's figures, in greys that print.

# With more, no one category's share tells the story.
few_categories <- 3

percent <- function(share) paste0(100 * share, "%")

by_size_plot <- function(rows, label) {
  ggplot2::ggplot(rows, ggplot2::aes(.data$size, .data$estimate, ymin = .data$low,
                                     ymax = .data$high)) +
    ggplot2::geom_linerange(na.rm = TRUE) +
    ggplot2::geom_point(na.rm = TRUE) +
    ggplot2::scale_x_continuous("Clique size", function(range) unique(round(pretty(range)))) +
    ggplot2::ylab(label)
}

interval_rows <- function(rows, columns) stats::setNames(rows[c("size", columns)], c("size", cell))

sizes_plot <- function(result) {
  rows <- result$by_size
  if (!is.null(result[["points"]])) {
    rows <- rows[!duplicated(rows$size, fromLast = TRUE), ]
    quartiles <- interval_rows(rows, paste0("estimate_", c("median", "q1", "q3")))
    plot <- by_size_plot(cbind(quartiles, truth = rows$truth), "Cliques") +
      ggplot2::geom_point(ggplot2::aes(y = .data$truth), shape = 1, size = 3.5) +
      ggplot2::labs(caption = "Median and quartiles of the estimates. Rings are the truth.")
  } else if (is.na(result$total$estimate)) {
    shares <- interval_rows(rows, c("share", "share_low", "share_high"))
    plot <- by_size_plot(shares, "Share of cliques")
  } else {
    plot <- by_size_plot(rows, "Cliques")
  }
  plot + ggplot2::scale_y_log10()
}

homogeneity_plot <- function(result) {
  sizes <- result$homogeneity_by_size
  sizes <- sizes[sizes$size > 1, ]
  series <- function(name, label) {
    cbind(interval_rows(sizes, paste0(name, c("", "_low", "_high"))), series = label)
  }
  rows <- rbind(series("homogeneous", "Observed"), series("homogeneous_by_chance", "By chance"))
  by_size_plot(rows, "Homogeneous cliques") +
    ggplot2::geom_line(ggplot2::aes(linetype = .data$series), na.rm = TRUE) +
    ggplot2::scale_linetype_manual(NULL, values = c(Observed = "solid", "By chance" = "dashed")) +
    ggplot2::scale_y_continuous(labels = percent)
}

composition_plot <- function(result, category) {
  categories <- unique(result$histogram$category)
  category <- text_of(if (is.null(category)) categories[1] else category)
  if (!category %in% categories) {
    fail("there is no histogram for ", category, ", only for ", toString(categories))
  }
  bins <- result$histogram
  bins <- bins[bins$category == category & !is.na(bins$estimate), ]
  bins$pure <- bins$from == bins$to
  # Every bin gets the same width, so that a bar's area is true to its share.
  slots <- seq_len(nrow(bins))
  step <- 1 / pmax(stats::ave(slots, bins$sizes, FUN = length) - 1, 1)
  bins$x <- step * (stats::ave(slots, bins$sizes, FUN = seq_along) - 1)
  bins$half <- 0.44 * step
  titles <- paste("Size", sub("-$", "+", bins$sizes))
  bins$panel <- factor(titles, unique(titles))
  attribute <- if (isTRUE(nzchar(result[["attribute"]]))) result[["attribute"]] else "category"
  ggplot2::ggplot(bins, ggplot2::aes(.data$x)) +
    ggplot2::geom_rect(
      ggplot2::aes(xmin = .data$x - .data$half, xmax = .data$x + .data$half, ymin = 0,
                   ymax = .data$estimate, fill = .data$pure),
      colour = "white", linewidth = 0.2, show.legend = FALSE
    ) +
    ggplot2::geom_vline(xintercept = 0.5, linetype = "dotted", colour = "grey40") +
    ggplot2::geom_linerange(ggplot2::aes(ymin = .data$low, ymax = .data$high), na.rm = TRUE) +
    ggplot2::geom_point(ggplot2::aes(y = .data$by_chance, shape = "By chance"), fill = "white",
                        na.rm = TRUE) +
    ggplot2::facet_wrap("panel") +
    ggplot2::scale_fill_manual(values = c("FALSE" = "grey80", "TRUE" = "grey45")) +
    ggplot2::scale_shape_manual(NULL, values = 21) +
    ggplot2::scale_x_continuous(paste("Members whose", attribute, "is", category),
                                c(0, 0.5, 1),
                                labels = c("None", "Half", "All")) +
    ggplot2::scale_y_continuous("Share of cliques", labels = percent)
}

plot.cq_result <- function(x, figure = NULL, category = NULL, ...) {
  if (is_comparison(x)) fail("to draw a comparison, use cq_command(\"compare\", format = \"svg\")")
  composed <- any(!is.na(x$histogram$estimate))
  many <- sum(x$population_by_category$category != "unknown") > few_categories && is.null(category)
  if (is.null(figure)) {
    figure <- if (!composed) "sizes" else if (many) "homogeneity" else "composition"
  }
  figure <- match.arg(figure, c("sizes", "composition", "homogeneity"))
  if (figure != "sizes" && !composed) {
    fail("the figure ", figure, " needs an estimate or a count with an attribute")
  }
  plot <- switch(figure, sizes = sizes_plot(x), composition = composition_plot(x, category),
                 homogeneity = homogeneity_plot(x))
  plot + ggplot2::theme_bw() +
    ggplot2::theme(legend.position = "bottom", panel.grid = ggplot2::element_blank())
}
