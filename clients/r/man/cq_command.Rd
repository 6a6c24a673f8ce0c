\name{cq_command}
\alias{cq_command}
\title{Run Any Command of cliqued}
\description{For the commands and formats that have no function of their own.}
\usage{cq_command(..., settings = NULL)}
\arguments{
  \item{\dots}{The command and its arguments, and its options by name.}
  \item{settings}{As in \link{cliqued-package}.}
}
\value{The lines that it printed.}
\examples{
if (nzchar(Sys.which(Sys.getenv("CLIQUED", "cliqued")))) {
  cq_command("--version")
}
}
