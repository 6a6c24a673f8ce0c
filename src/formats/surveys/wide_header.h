#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <utility>

// The columns of a wide survey, known by the numbers in their names. Alters count from 1.

namespace cliqued::inline formats {

// The columns of one question about pairs of alters.
using PairColumns = std::map<std::pair<std::size_t, std::size_t>, std::size_t>;

// The questions about pairs, by their folded names without the numbers: "close" for close12 or
// close_1_2, and "xto" for X1.to.2. Each has a column for the alters 1 and 2.
std::map<std::string, PairColumns> PairQuestions(std::span<const std::string> header);

// Each alter's column for the question: for "sex", such as sex1, alter.sex.1 or alter1_sex.
std::map<std::size_t, std::size_t> AlterColumns(std::span<const std::string> header,
                                                const std::string& question);

}  // namespace cliqued::inline formats
