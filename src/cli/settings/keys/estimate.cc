#include "cli/settings/key.h"

namespace cliqued {
namespace {

const KeyRegistration kEstimateKeys = {
    {.name = "estimate.estimator",
     .type = KeyType::kText,
     .help = "The estimator; auto picks the best that the sample allows.",
     .default_value = "auto",
     .choices = {"auto", "cds", "cc", "harvest"},
     .scope = Scope::kSums},
    {.name = "estimate.confidence",
     .type = KeyType::kNumber,
     .help = "The confidence level of the intervals.",
     .default_value = "0.95",
     .max = 1,
     .exclusive = true},
    {.name = "estimate.size_groups",
     .type = KeyType::kList,
     .help =
         "The clique sizes to pool, such as [\"3\", \"4-6\", \"20-\"]. By default those of 2, 3, "
         "4-6, 7-12, 13-24 and so on that occur."},
    {.name = "estimate.baseline",
     .type = KeyType::kText,
     .help = "What the figures by chance assume: that members are drawn from the accounts, or from "
             "the size group's own members, or that ties are as alike as they are and otherwise "
             "form independently.",
     .default_value = "accounts",
     .choices = {"accounts", "members", "ties"}},
    {.name = "estimate.within",
     .type = KeyType::kText,
     .help = "An attribute. By chance, each member's category is then drawn from the accounts that "
             "share the member's value of it."},
    {.name = "estimate.drop_ties",
     .type = KeyType::kNumber,
     .help = "Counts as if this share of the ties, chosen by sampling.seed, were missing.",
     .default_value = "0",
     .max = 0.99,
     .scope = Scope::kSums},
    {.name = "estimate.recode.*",
     .type = KeyType::kList,
     .help = "The old categories, or ranges of numbers such as \"18-29\" and \"65-\", that make up "
             "the new category of this name. Others stay as they are. A store keeps the old ones, "
             "and --set estimate.recode={} brings them back.",
     .scope = Scope::kSums},
};

}  // namespace
}  // namespace cliqued
