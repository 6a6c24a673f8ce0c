#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cliqued/results/estimate.h"

namespace cliqued {

// What stands in Estimate::subject for a value that may name an account, a file or a host.
std::string SettingDigest(std::string_view name, const std::string& value);

// The first way in which two results are not of the same question, network and design, as a clause.
std::optional<std::string> DifferenceOfSubjects(const Estimate& one, const Estimate& other);

// The same for the question alone: which cliques, of which graph of a network, by which categories.
std::optional<std::string> DifferenceOfQuestions(const Estimate& one, const Estimate& other);

// False if the two are known to be of different networks.
bool MayHaveOneSource(const Estimate& one, const Estimate& other);

}  // namespace cliqued
