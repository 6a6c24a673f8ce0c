#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "results/figures/figure.h"

// Where each figure stands in an Estimate.

namespace cliqued {

// Replaces the estimate's figures with these, with intervals at its confidence and for its
// precision's targets. Of the size groups, it keeps the ranges.
void LayOut(Figures figures, Estimate& estimate);

// The same places, each filled with whatever `value` gives for its figure.
void LayOut(const Figures& figures, const std::function<Statistic(const FigureKey&)>& value,
            Estimate& estimate);

// `draws` are those that met a cell, and otherwise 0.
using FigureVisitor =
    std::function<void(const FigureKey& key, const Statistic& figure, std::uint64_t draws)>;

// Visits each figure that has an estimate. One that stands in two places is visited twice.
void ForEachFigure(const Estimate& estimate, const FigureVisitor& visit);

// The table that gives about the estimate's intervals, for a result that comes without its own.
Figures FiguresFromIntervals(const Estimate& estimate);

}  // namespace cliqued
