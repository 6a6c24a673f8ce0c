\name{cq_result}
\alias{cq_result}
\alias{plot.cq_result}
\title{A Result and Its Figures}
\description{
An estimate, an exact count or a simulation is a list with the fields of the program's JSON. Its
tables are data frames, in which \code{low} and \code{high} are the interval of \code{estimate}.
\describe{
  \item{\code{total}}{A list of \code{estimate}, \code{low} and \code{high}. Of a simulation, the
    truth.}
  \item{\code{by_size}}{A row for each size.}
  \item{\code{by_composition}}{One for each mix of categories. With up to 64 categories,
    \code{n_NAME} is the number of members in each.}
  \item{\code{by_size_group}}{One for each group of sizes. A statistic such as \code{homogeneous}
    has its interval in \code{homogeneous_low} and \code{homogeneous_high}.}
  \item{\code{members}, \code{histogram}}{Each group's mix of members, and the bins of the
    composition figure.}
  \item{\code{points}, \code{statistics}}{Of a simulation: the scores at each sample size.}
  \item{\code{document}}{The JSON as the program gave it.}
}
R's numbers round above \eqn{2^{53}}, so an exact result also has \code{count}, as text with every
digit, beside each \code{estimate}.
}
\usage{\method{plot}{cq_result}(x, figure = NULL, category = NULL, ...)}
\arguments{
  \item{x}{A result.}
  \item{figure}{\code{"composition"}, the default with up to three categories;
    \code{"homogeneity"}, the default with more; or
    \code{"sizes"}, the default otherwise and the only one of a simulation.}
  \item{category}{Whose share \code{"composition"} shows; by default the commonest.}
  \item{\dots}{Ignored.}
}
\value{A \pkg{ggplot2} plot, to print, change or save.}
