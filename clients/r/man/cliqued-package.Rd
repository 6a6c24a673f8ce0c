\name{cliqued-package}
\alias{cliqued-package}
\alias{cliqued}
\docType{package}
\title{Count and Estimate the Cliques of a Social Network}
\description{
Drives the \command{cliqued} program, and holds no statistics of its own. The program is
\env{CLIQUED}, or else \command{cliqued} on the path. To get it, run \command{scripts/package} in
cliqued's source tree and install the \file{.deb} that this makes.

Start with \code{\link{cq_exact}} for a whole graph, \code{\link{cq_run}} for a crawl, or
\code{\link{cq_import}} for a survey. \link{cq_result} describes what they give.
}
\section{Settings and options}{
\code{settings} is a named list such as \code{list(stop.margin = 0.02)}; \command{man cliqued.toml}
lists the keys. Further named arguments are the command's options, which
\command{cliqued COMMAND --help} lists: \code{seed = 7} is \option{--seed 7},
\code{retry_failed = TRUE} is \option{--retry-failed}, and a vector repeats its option. A data frame
may stand for any table, as in \code{attributes = people}. \code{quiet = TRUE} hides the progress
bar and the messages, but not the warnings.
}
\section{Conditions}{
The program's warnings have the class \code{cliqued_warning}; those about an estimate have a
\code{code}. Its errors have the class \code{cliqued_error}, and also \code{cliqued_input_error} if
an argument, a setting or an input was refused, or \code{cliqued_not_found} if there is no program.
}
