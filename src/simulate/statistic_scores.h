#pragma once

#include <span>

#include "cliqued/simulate/score.h"

// The part of a simulation's scores that is about shares, homogeneity and single compositions.

namespace cliqued {

// Coverage is averaged over the cells that have at least this share of the cliques.
inline constexpr double kLeastShareOfSize = 0.01;

bool Covers(const Interval& interval, double truth);

// Fills in truth.statistics and truth.commonest. REQUIRES: it has the compositions of `counts`.
void ListStatistics(const ExactCounts& counts, Truth& truth);

// Fills in the score's shares_covered, statistics and by_composition.
void ScoreStatistics(const Estimate& estimate, const Truth& truth, Score& score);

// Whether every figure that the stop rules watch is within its target of the truth.
bool IsWithinTargets(const Estimate& estimate, const Truth& truth);

// Fills in the point's statistics, by_composition and coverage_by_composition.
void AssessStatistics(std::span<const Score> scores, const Truth& truth, AccuracyPoint& point);

}  // namespace cliqued
