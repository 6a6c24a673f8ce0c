#include "key.h"

namespace cliqued {
namespace {

const KeyRegistration kEstimateKeys = {
    {.name = "estimate.estimator",
     .type = KeyType::kText,
     .help = "The estimator; auto picks the best that the sample allows.",
     .default_value = "auto",
     .choices = {"auto", "cds", "cc", "harvest"}},
    {.name = "estimate.confidence",
     .type = KeyType::kNumber,
     .help = "The confidence level of the intervals.",
     .default_value = "0.95",
     .max = 1,
     .exclusive = true},
};

}  // namespace
}  // namespace cliqued
