#pragma once

#include "cliqued/crawl/control.h"
#include "results/json/estimate_fields.h"

// The JSON names of a status's parts. Users' scripts depend on them.

namespace cliqued {

void Fields(Is<Status::Wait> auto& wait, auto& field) {
  field("cause", wait.cause);
  field("message", wait.message);
  field("until", wait.until);
}

void Fields(Is<Status::Rates> auto& rates, auto& field) {
  field("requests_per_second", rates.requests_per_second);
  field("lists_per_second", rates.lists_per_second);
  field("draws_per_second", rates.draws_per_second);
}

void Fields(Is<Status::Allowance> auto& allowance, auto& field) {
  field("requests_per_second", allowance.requests_per_second);
  field("limit", allowance.limit);
  field("remaining", allowance.remaining);
  field("resets_at", allowance.resets_at);
  field("unit", allowance.unit);
}

void Fields(Is<Status::Budgets> auto& budgets, auto& field) {
  field("draws", budgets.draws);
  field("lists", budgets.lists);
  field("requests", budgets.requests);
  field("seconds", budgets.seconds);
}

void Fields(Is<Status::Forecast> auto& forecast, auto& field) {
  field("requests", forecast.requests);
  field("seconds", forecast.seconds);
  field("stop", forecast.stop);
}

void Fields(Is<Status> auto& status, auto& field) {
  field("state", status.state);
  field("stop_reason", status.stop_reason);
  field("error", status.error);
  field("wait", status.wait);
  field("source", status.source);
  field("attribute", status.attribute);
  field("max_neighbors", status.max_neighbors);
  field("elapsed_seconds", status.elapsed_seconds);
  field("draws", status.draws);
  field("lists", status.lists);
  field("requests", status.requests);
  field("lists_fetched", status.lists_fetched);
  field("retries", status.retries);
  field("rate_limited", status.rate_limited);
  field("in_flight", status.in_flight);
  field("store_bytes", status.store_bytes);
  field("rates", status.rates);
  field("allowance", status.allowance);
  field("budgets", status.budgets);
  field("forecast", status.forecast);
  field("frame_requests_left", status.frame_requests_left);
  field("provisional", status.provisional);
  field("walk", status.walk);
  field("precision", status.precision);
}

}  // namespace cliqued
