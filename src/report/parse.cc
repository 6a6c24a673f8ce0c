#include "cliqued/report/render.h"
#include "report/exact_fields.h"
#include "results/json/estimate_fields.h"
#include "results/json/json_reader.h"

namespace cliqued {

Estimate ParseEstimate(std::string_view json) {
  return ParseJson<Estimate>(json, {"design", "estimator", "total", "by_size"});
}

ExactCounts ParseExactCounts(std::string_view json) {
  return ParseJson<ExactCounts>(json, {"cliques", "nodes", "ties", "total", "by_size"});
}

}  // namespace cliqued
