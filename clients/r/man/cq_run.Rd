\name{cq_run}
\alias{cq_run}
\alias{cq_report}
\alias{cq_merge}
\alias{cq_compare}
\alias{cq_cliques}
\title{Crawl a Network, and Estimate from Its Store}
\description{
\code{cq_run} crawls, with a progress bar, until a stop rule holds. An interrupt takes effect once
the crawl has saved its work and ended, and the same call then resumes it.

\code{cq_report} estimates from a store without the network, even while its crawl runs. Its settings
may ask for another analysis, such as \code{list(estimate.size_groups = c("3", "4-"))}.
\code{cq_merge} pools crawls with different seeds.

\code{cq_compare} gives each figure of two networks, or of two waves of one, with its difference. The
counts are in the columns \code{a}, \code{b}, \code{difference} and \code{ratio}, and another figure
\code{x} is in \code{x_a}, \code{x_b} and \code{x_difference}.

\code{cq_cliques} gives a data frame of about \code{n} cliques, with a row for each member. A clique's
\code{weight} is how many of the network's cliques it stands for, and its \code{group} is its cluster,
as in a survey.
}
\usage{
cq_run(config = NULL, settings = NULL, ...)
cq_report(store, settings = NULL, ...)
cq_merge(parts, settings = NULL, ...)
cq_compare(a, b, settings = NULL, ...)
cq_cliques(store, n, settings = NULL, ...)
}
\arguments{
  \item{config}{The path of a settings file, or the settings themselves.}
  \item{store}{A store's folder, or the \file{.toml} file of its crawl.}
  \item{parts}{The folders of stores, or the JSON files of a job's shards.}
  \item{a, b}{Each a store, a JSON file of a result, or a \link{cq_result}.}
  \item{n}{About how many cliques.}
  \item{settings, \dots}{Settings and options, as in \link{cliqued-package}.}
}
\value{A \link{cq_result}, or for \code{cq_cliques} a data frame.}
\examples{
\dontrun{
result <- cq_run("crawl.toml", list(stop.margin = 0.02))
cq_report("crawl.toml", list(cliques.kind = "all", cliques.max_order = 4))
}
}
