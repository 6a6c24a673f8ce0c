#include "cli/settings/key.h"

namespace cliqued {
namespace {

const KeyRegistration kCliquesKeys = {
    {.name = "cliques.kind",
     .type = KeyType::kText,
     .help = "Which cliques are counted.",
     .default_value = "maximal",
     .choices = {"maximal", "all"},
     .scope = Scope::kSums},
    {.name = "cliques.max_order",
     .type = KeyType::kInteger,
     .help = "The largest size counted; 0 for every size.",
     .default_value = "0",
     .max = 1e6,
     .scope = Scope::kSums},
    {.name = "cliques.threads",
     .type = KeyType::kInteger,
     .help = "How many threads count; 0 for one on each core.",
     .default_value = "0",
     .max = 4096},
    {.name = "cliques.sample_above",
     .type = KeyType::kInteger,
     .help =
         "The branches after which the search of one draw gives way to an unbiased estimate from "
         "a sample of it; 0 for never. A core takes some tens of millions a second. A store keeps "
         "its own value unless this is set. The exact command never samples.",
     .default_value = "4000000",
     .scope = Scope::kSums},
    {.name = "cliques.work_limit",
     .type = KeyType::kInteger,
     .help = "The most branches that the search of one egonet may take before the crawl stops; 0 "
             "for no limit. It has no effect above a cliques.sample_above that is not 0. The exact "
             "command has no "
             "limit unless this is set.",
     .default_value = "2000000000"},
    {.name = "cliques.kernel",
     .type = KeyType::kText,
     .help = "The instructions to count with; auto takes the fastest that the processor has. All "
             "give the same counts.",
     .default_value = "auto",
     .choices = {"auto", "avx512", "avx2", "portable"}},
};

}  // namespace
}  // namespace cliqued
