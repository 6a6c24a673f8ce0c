#include "cli/settings/key.h"

namespace cliqued {
namespace {

const KeyRegistration kSamplingKeys = {
    {.name = "sampling.design",
     .type = KeyType::kText,
     .help =
         "How accounts are drawn: by short walks from accounts drawn from a frame, by a long "
         "random or Metropolis-Hastings walk, or independently, with uniform or with weighted "
         "chances. Without sampling.start, the default is multistart wherever there is a frame: "
         "sampling.frame, sampling.id_range or the plugin's own.",
     .default_value = "rw",
     .choices = {"multistart", "rw", "mhrw", "uis", "wis"},
     .scope = Scope::kSample},
    {.name = "sampling.unit",
     .type = KeyType::kText,
     .help = "What a draw is. A tie needs only its common neighbours' lists, so it costs far fewer "
             "requests, but it needs multistart or rw, and gives no largest_clique_by_node. With "
             "multistart, the default is tie.",
     .default_value = "ego",
     .choices = {"ego", "tie"},
     .scope = Scope::kSample},
    {.name = "sampling.start",
     .type = KeyType::kList,
     .help = "The accounts at which the walks begin, dealt to the chains in turn. Accounts far "
             "apart make slow mixing easier to notice. A graph file needs none.",
     .scope = Scope::kSample,
     .designs = {"rw", "mhrw"}},
    {.name = "sampling.random_starts",
     .type = KeyType::kInteger,
     .help = "For a graph file without sampling.start: how many start accounts to pick at random "
             "from its largest component; 0 for one for each chain.",
     .default_value = "0",
     .max = 1024,
     .scope = Scope::kSample,
     .designs = {"rw", "mhrw"}},
    {.name = "sampling.seed",
     .type = KeyType::kInteger,
     .help = "The seed of every random choice.",
     .default_value = "1",
     .scope = Scope::kSample},
    {.name = "sampling.chains",
     .type = KeyType::kInteger,
     .help = "How many walks run side by side. Intervals come from how much they differ.",
     .default_value = "8",
     .min = 1,
     .max = 1024,
     .scope = Scope::kSample,
     .designs = {"rw", "mhrw"}},
    {.name = "sampling.burn_in",
     .type = KeyType::kInteger,
     .help = "The steps that each chain takes before its first draw. By default draws begin at "
             "once, and fade in over as many steps as the measured mixing calls for.",
     .max = 1e9,
     .scope = Scope::kSample,
     .designs = {"rw", "mhrw"}},
    {.name = "sampling.thin",
     .type = KeyType::kInteger,
     .help = "The steps from one draw to the next. By default it follows the measured mixing.",
     .min = 1,
     .max = 1e5,
     .scope = Scope::kSample,
     .designs = {"rw", "mhrw"}},
    {.name = "sampling.lag",
     .type = KeyType::kInteger,
     .help = "The steps after which the harvest counts a list as known. By default it follows the "
             "measured mixing.",
     .min = 1,
     .max = 1e5,
     .scope = Scope::kSample,
     .designs = {"rw", "mhrw"}},
    {.name = "sampling.walk_steps",
     .type = KeyType::kInteger,
     .help = "The steps of each of multistart's walks. By default they follow what a start costs.",
     .min = 1,
     .max = 1000,
     .scope = Scope::kSample,
     .designs = {"multistart"}},
    {.name = "sampling.replacement",
     .type = KeyType::kBool,
     .help = "Whether independent draws, or imported ones, may repeat.",
     .default_value = "true",
     .scope = Scope::kSample,
     .designs = {"multistart", "uis", "wis"}},
    {.name = "sampling.frame",
     .type = KeyType::kPath,
     .help =
         "A table of the ids that multistart, uis and wis draw from, with their weights for wis. "
         "A graph file is its own frame by default, weighted by degree.",
     .scope = Scope::kSample,
     .designs = {"multistart", "uis", "wis"}},
    {.name = "sampling.id_range",
     .type = KeyType::kRange,
     .help =
         "The numeric ids that multistart and uis draw from. Ids that do not exist are rejected.",
     .scope = Scope::kSample,
     .designs = {"multistart", "uis", "wis"}},
    {.name = "sampling.population",
     .type = KeyType::kNumber,
     .help = "N, the number of visible accounts; for a walk, in the component that it walks. By "
             "default it is known for a graph file, and estimated otherwise. Multistart has no use "
             "for it.",
     .choices = {"estimate"},
     .min = 1},
};

}  // namespace
}  // namespace cliqued
