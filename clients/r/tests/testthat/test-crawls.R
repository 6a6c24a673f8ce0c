skip_without_program()

network <- generated_network()

test_that("a crawl warns, and its store reports the same", {
  stores <- tempfile(c("one", "two"))
  config <- list(source = list(plugin = "file", path = network), stop.draws = 9,
                 server.linger = TRUE)
  codes <- NULL
  result <- withCallingHandlers(
    cq_run(config, list(stop.draws = 40), store = stores[1], quiet = TRUE),
    cliqued_warning = function(condition) {
      codes <<- c(codes, condition$code)
      invokeRestart("muffleWarning")
    }
  )
  expect_equal(result$draws, 40)
  expect_gt(length(codes), 0)
  expect_equal(codes, result$warnings$code)
  expect_equal(quietly(cq_report(stores[1]))$by_size, result$by_size)
  quietly(cq_run(config, list(stop.draws = 40), store = stores[2], seed = 2))
  expect_equal(quietly(cq_merge(stores))$draws, 80)
  both <- quietly(cq_compare(result, stores[2]))
  expect_equal(both$total$a, result$total$estimate)
  expect_equal(both$total$difference, both$total$a - both$total$b)
  expect_output(print(both), "comparison")
  members <- quietly(cq_cliques(stores[1], 50))
  expect_gt(nrow(members), 50)
  expect_equal(ave(members$size, members$clique, FUN = length), members$size)
})

test_that("an egor object is imported with the weights of its design", {
  # Ego 1 is in one triangle, and ego 2 in two pairs.
  egos <- data.frame(.egoID = 1:2, sex = "f")
  survey <- structure(class = c("egor", "list"), list(
    ego = egos,
    alter = data.frame(.altID = c(1, 2, 1, 2), .egoID = c(1, 1, 2, 2), sex = c("f", "f", "m", "m")),
    aatie = data.frame(.egoID = 1, .srcID = 1, .tgtID = 2)
  ))
  by_size <- function(survey) {
    store <- quietly(cq_import(survey, tempfile(), "sex"))
    quietly(cq_report(store, list(sampling.population = 120)))$by_size$estimate
  }
  expect_equal(by_size(survey), c(60, 20), tolerance = 0.02)
  survey$ego <- structure(list(variables = egos), class = "tbl_svy")
  registerS3method("weights", "egor", function(object, ...) c(3, 1), asNamespace("stats"))
  expect_equal(by_size(survey), c(30, 30), tolerance = 0.02)
})

test_that("a crawl is followed and controlled, and an interrupt stops it cleanly", {
  server <- quietly(cq_serve_graph(network, latency = 200))
  on.exit(server$stop())
  store <- tempfile()
  expect_error(cq_connect(store), class = "cliqued_error")
  config <- list(store.path = store, source.plugin = "http", source.url = server$url,
                 sampling.start = "0", sampling.unit = "tie", stop.lists = 1900)
  script <- tempfile()
  writeLines(c("tryCatch(cliqued::cq_run(", deparse(config), "), interrupt = function(i) cat(1))"),
             script)
  session <- processx::process$new(file.path(R.home("bin"), "Rscript"), script, stdout = "|",
                                   stderr = "|", env = c("current", R_TESTS = ""))
  shown <- ""
  while (!grepl("% [", shown, fixed = TRUE) && session$is_alive()) {
    session$poll_io(1000)
    shown <- paste0(shown, session$read_error())
  }
  expect_match(shown, "% [", fixed = TRUE)

  daemon <- cq_connect(store)
  event <- daemon$events(function(result) result$draws == 0)
  expect_gt(event$draws, 0)
  daemon$pause()
  expect_equal(daemon$status()$state, "paused")
  expect_gte(quietly(daemon$estimate())$draws, event$draws)
  expect_false(daemon$resume()$state == "paused")

  session$interrupt()
  expect_equal(session$read_all_output(), "1")
  expect_false(file.exists(file.path(store, "cliqued.sock")))
  expect_equal(quietly(cq_report(store))$stop_reason, "user")
})
