#include "cliqued/report/render.h"
#include "estimate_fields.h"
#include "exact_fields.h"
#include "json_reader.h"

namespace cliqued {

Estimate ParseEstimate(std::string_view json) {
  return ParseJson<Estimate>(json, {"design", "estimator", "total", "by_size"});
}

ExactCounts ParseExactCounts(std::string_view json) {
  return ParseJson<ExactCounts>(json, {"cliques", "nodes", "ties", "total", "by_size"});
}

}  // namespace cliqued
