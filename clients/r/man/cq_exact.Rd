\name{cq_exact}
\alias{cq_exact}
\alias{cq_approximate}
\alias{cq_simulate}
\alias{cq_serve_graph}
\title{Count a Graph's Cliques, or Rehearse Crawls of It}
\description{
\code{cq_exact} counts every clique. \code{cq_approximate} estimates them where that would take too
long, until the total or each of \code{stop.sizes} is within \code{stop.relative_error}, which is
0.01 by default.
\code{cq_simulate} replays many crawls and scores them against
those counts; a crawl needs an end, which is a \code{stop.*} setting or \code{sweep = c(500, 1000)}
for those numbers of draws. \code{cq_serve_graph} serves the graph on loopback as a paged API.
}
\usage{
cq_exact(graph, attribute = NULL, settings = NULL, ...)
cq_approximate(graph, attribute = NULL, settings = NULL, ...)
cq_simulate(graph, replicates = 100, attribute = NULL, settings = NULL, ...)
cq_serve_graph(graph, attribute = NULL, settings = NULL, ...)
}
\arguments{
  \item{graph}{A path, a data frame of ties, or an \pkg{igraph} graph. In a directed graph only
    mutual links are ties, unless \code{source.directed} is \code{FALSE}.}
  \item{attribute}{The vertex attribute that holds each node's category, or the column of the
    option \code{attributes}, a path or a data frame with the ids in its first column. \code{NA} is
    the category \code{unknown}.}
  \item{replicates}{How many crawls to run.}
  \item{settings, \dots}{Settings and options, as in \link{cliqued-package}.}
}
\value{
A \link{cq_result}. \code{cq_serve_graph} gives a list of \code{url}, for \code{source.url}, and the
function \code{stop}. Keep it for as long as the server should run.
}
\examples{
if (nzchar(Sys.which(Sys.getenv("CLIQUED", "cliqued")))) {
  ties <- data.frame(from = c("ann", "ann", "bo", "bo"), to = c("bo", "cy", "cy", "di"))
  people <- data.frame(id = c("ann", "bo", "cy", "di"), sex = c("f", "m", "m", NA))
  cq_exact(ties, "sex", attributes = people)$by_composition
}
}
