skip_without_program()
skip_if_not_installed("igraph")

karate <- igraph::make_graph("Zachary")
igraph::V(karate)$side <- rep(c("a", "b", NA), length.out = 34)

test_that("every kind of graph gives the counts of igraph", {
  cliques <- igraph::max_cliques(karate)
  expected <- table(vapply(cliques, function(members) {
    paste(length(members), sum(members$side %in% "a"), sum(is.na(members$side)))
  }, ""))
  # Ids such as 1e5 must be spelled alike as doubles and as integers.
  ties <- as.data.frame(igraph::as_edgelist(karate) * 1e5)
  people <- data.frame(id = 1:34 * 100000L, side = factor(igraph::V(karate)$side))
  path <- tempfile()
  igraph::write_graph(igraph::set_vertex_attr(karate, "side", seq(3, 34, 3), ""), path, "graphml")
  for (result in list(cq_exact(karate, "side"), cq_exact(path, "side"),
                      cq_exact(karate, settings = list(source = list(attribute = "side"))),
                      cq_exact(ties, "side", attributes = people))) {
    counts <- with(result$by_composition, setNames(estimate, paste(size, n_a, n_unknown)))
    expect_mapequal(counts, c(expected))
    expect_equal(result$total$estimate, 36)
    expect_equal(result$by_size$estimate, as.vector(table(lengths(cliques))))
  }
})

test_that("ids and categories stay text", {
  ids <- c("007", "7", "a \"b\", <c>", "#x", "\u00e9&", "18446744073709551617")
  ties <- data.frame(from = ids, to = c(ids[-1], ids[1]))
  people <- data.frame(id = ids, kind = rep(c("<b>&\"", "\u65e5\u672c"), 3))
  graph <- igraph::graph_from_data_frame(ties, FALSE, people)
  for (result in list(cq_exact(ties, "kind", attributes = people), cq_exact(graph, "kind"))) {
    expect_equal(result$by_composition$count, "6")
    expect_named(jsonlite::parse_json(result$by_composition$composition), unique(people$kind))
  }
  expect_equal(cq_exact(graph + "alone")$by_size$count, c("1", "6"))
  expect_warning(cq_exact(data.frame(from = 1, to = 2^60)), "lost digits")
})

test_that("counts above 2^53 stay whole", {
  result <- cq_exact(igraph::make_full_graph(70), settings = list(cliques.kind = "all"))
  expect_identical(result$total$count, "1180591620717411303423")
  expect_identical(result$by_size$count[35], "112186277816662845432")
  expect_output(print(result), "1,180,591,620,717,411,303,423")
})

test_that("bad input gives its cause", {
  expect_error(cq_exact("absent.txt"), "absent.txt", class = "cliqued_input_error")
  expect_error(cq_exact(karate, "sex"), "no attribute sex; they have side")
  expect_error(cq_exact(karate, settings = list(cliques.knd = "all")), "cliques.kind")
  expect_error(cq_exact(data.frame(from = 1:2, to = c("2", "\033"))), "^ties.csv, line 3")
  expect_error(cq_exact(igraph::make_ring(3, directed = TRUE)), "source.directed")
  expect_warning(cq_exact(data.frame(from = c(1, 1), to = c(1, 2))), class = "cliqued_warning")
})

test_that("a missing program says how to get it", {
  program <- Sys.getenv("CLIQUED", "cliqued")
  on.exit(Sys.setenv(CLIQUED = program))
  Sys.setenv(CLIQUED = "/no/such/cliqued")
  expect_error(cq_exact(karate), "/no/such/cliqued.*scripts/package", class = "cliqued_not_found")
})

test_that("a simulation has a row for each sample size", {
  network <- generated_network()
  result <- quietly(cq_simulate(network, 4, sweep = c(200, 400)))
  truth <- cq_exact(network)
  expect_equal(result$points$budget_size, c(200, 400))
  expect_equal(result$total$estimate, truth$total$estimate)
  expect_equal(10^ggplot2::layer_data(plot(result), 3)$y, truth$by_size$estimate)
})

test_that("size groups come with their figures", {
  igraph::V(karate)$year <- 1:34 %% 3
  settings <- list(estimate.size_groups = c("2", "3-"), estimate.recode = list(late = "1-2"))
  result <- cq_exact(karate, "year", settings)
  pure <- vapply(igraph::max_cliques(karate, 3), function(v) length(unique(v$year > 0)) == 1, NA)
  expect_equal(result$by_size_group$sizes, c("2", "3-"))
  expect_equal(result$by_size_group$homogeneous_low[2], mean(pure))
  expect_equal(ggplot2::layer_data(plot(result, category = "late"))$ymax,
               subset(result$histogram, category == "late")$estimate)
  expect_equal(ggplot2::layer_data(plot(result, "homogeneity"))$y[1:4],
               subset(result$homogeneity_by_size, size > 1)$homogeneous)
  expect_error(plot(cq_exact(karate), "composition"), "with an attribute")
})

test_that("approximate is near the exact count", {
  set.seed(1)
  graph <- igraph::sample_gnp(110, 0.8)
  total <- cq_approximate(graph, settings = list(stop.relative_error = 0.05), seed = 3)$total
  expect_lt(total$low, total$high)
  expect_equal(total$estimate, cq_exact(graph)$total$estimate, tolerance = 0.1)
})

test_that("a result has several attributes, the network and its people", {
  igraph::V(karate)$parity <- 1:34 %% 2
  igraph::V(karate)$side <- rep(c("a", "b", "c"), length.out = 34)
  result <- cq_exact(karate, c("side", "parity"))
  expect_equal(result$network$transitivity$estimate, igraph::transitivity(karate))
  expect_equal(subset(result$people, size == 5 & is.na(category))$estimate, 6 / 34)
  expect_equal(result$by_attribute[[2]]$by_size_group$matching_index,
               cq_exact(karate, "parity")$by_size_group$matching_index)
  expect_equal(cq_exact(karate, "side", list(estimate.within = "parity"))$within, "parity")
})
