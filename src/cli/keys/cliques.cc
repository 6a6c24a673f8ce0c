#include "framework/key.h"

namespace cliqued {
namespace {

const KeyRegistration kKeys = {
    {.name = "cliques.kind",
     .type = KeyType::kText,
     .help = "Which cliques are counted.",
     .default_value = "maximal",
     .choices = {"maximal", "all"}},
    {.name = "cliques.max_order",
     .type = KeyType::kInteger,
     .help = "The largest size counted; 0 for every size.",
     .default_value = "0",
     .max = 1e6},
    {.name = "cliques.threads",
     .type = KeyType::kInteger,
     .help = "How many threads count; 0 for one on each core.",
     .default_value = "0",
     .max = 4096},
};

}  // namespace
}  // namespace cliqued
