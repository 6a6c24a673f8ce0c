\name{cq_import}
\alias{cq_import}
\title{Import an Egocentric Survey}
\description{Adds a survey's egonets to a store, from which \code{\link{cq_report}} estimates.}
\usage{cq_import(survey, store, attribute = NULL, settings = NULL, ...)}
\arguments{
  \item{survey}{An \code{egor} object; a list of the data frames \code{egos}, \code{alters} and
    \code{ties}; or a path that \command{cliqued import} reads.}
  \item{store}{The store's folder, which is made if it is missing.}
  \item{attribute}{The column that holds the category of egos and alters.}
  \item{settings, \dots}{Settings and options, as in \link{cliqued-package}.}
}
\details{
The weights of an \code{egor} object's design are used, but not its strata or clusters. Say which
pairs are ties with \code{tie_if = "weight>=2"}. The reading of \code{egor} objects follows that
package's source, and was tested on objects built to its layout.
}
\value{\code{store}, invisibly.}
\examples{
\dontrun{
cq_import(survey, "survey.store", "sex", list(sampling.replacement = FALSE))
cq_report("survey.store", list(sampling.population = 48000))
}
}
