\name{cq_connect}
\alias{cq_connect}
\title{Follow and Control a Running Crawl}
\description{Finds a daemon that runs in another process, such as one that systemd started.}
\usage{cq_connect(store = NULL, socket = NULL)}
\arguments{
  \item{store}{Its store's folder, or its \file{.toml} file.}
  \item{socket}{Its socket instead, if \code{server.socket} has moved that.}
}
\value{
A list of functions, which fail once the daemon has ended.
  \item{estimate(settings = NULL)}{The latest \link{cq_result}. Settings may give it other size
    groups or a recoding.}
  \item{events(handler)}{Calls \code{handler} with each new result, until the crawl stops or it
    returns \code{FALSE}, and returns the last. These raise no warnings: read their \code{warnings}.}
  \item{status()}{A list of the state, the counters, any wait, and the forecast.}
  \item{pause(), resume(), stop()}{Return the new status, invisibly. \code{stop} waits until the
    daemon has ended, so that its store is free.}
}
\examples{
\dontrun{
daemon <- cq_connect("crawl.toml")
daemon$events(function(result) {
  print(result)
  result$draws < 5000
})
daemon$stop()
}
}
