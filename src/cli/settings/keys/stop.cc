#include "cli/settings/key.h"

namespace cliqued {
namespace {

const KeyRegistration kStopKeys = {
    {.name = "stop.relative_error",
     .type = KeyType::kNumber,
     .help = "Stops when both ends of the total's interval are within this share of it.",
     .max = 1,
     .exclusive = true},
    {.name = "stop.sizes",
     .type = KeyType::kText,
     .help = "A range such as \"2-8\". stop.relative_error then holds for each of these sizes in "
             "place of the total, and stop.margin for the size groups inside the range."},
    {.name = "stop.margin",
     .type = KeyType::kNumber,
     .help = "Stops when both ends of the intervals of homogeneous and matching_pairs are within "
             "this absolute margin, such as 0.02, in every size group.",
     .max = 1,
     .exclusive = true},
    {.name = "stop.draws",
     .type = KeyType::kInteger,
     .help = "Stops after this many draws.",
     .min = 1},
    {.name = "stop.lists",
     .type = KeyType::kInteger,
     .help = "Stops when the draws have needed this many lists.",
     .min = 1},
    {.name = "stop.requests",
     .type = KeyType::kInteger,
     .help = "Stops after this many requests.",
     .min = 1},
    {.name = "stop.duration",
     .type = KeyType::kDuration,
     .help = "Stops after crawling for this long.",
     .exclusive = true},
};

}  // namespace
}  // namespace cliqued
