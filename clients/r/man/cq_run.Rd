\name{cq_run}
\alias{cq_run}
\alias{cq_report}
\alias{cq_merge}
\title{Crawl a Network, and Estimate from Its Store}
\description{
\code{cq_run} crawls, with a progress bar, until a stop rule holds. An interrupt takes effect once
the crawl has saved its work and ended, and the same call then resumes it.

\code{cq_report} estimates from a store without the network, even while its crawl runs. Its settings
may ask for another analysis, such as \code{list(estimate.size_groups = c("3", "4-"))}.
\code{cq_merge} pools crawls with different seeds.
}
\usage{
cq_run(config = NULL, settings = NULL, ...)
cq_report(store, settings = NULL, ...)
cq_merge(parts, settings = NULL, ...)
}
\arguments{
  \item{config}{The path of a settings file, or the settings themselves.}
  \item{store}{A store's folder, or the \file{.toml} file of its crawl.}
  \item{parts}{The folders of stores, or the JSON files of a job's shards.}
  \item{settings, \dots}{Settings and options, as in \link{cliqued-package}.}
}
\value{A \link{cq_result}.}
\examples{
\dontrun{
result <- cq_run("crawl.toml", list(stop.margin = 0.02))
cq_report("crawl.toml", list(cliques.kind = "all", cliques.max_order = 4))
}
}
