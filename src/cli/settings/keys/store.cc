#include "cli/settings/key.h"

namespace cliqued {
namespace {

const KeyRegistration kStoreKeys = {
    {.name = "store.path",
     .type = KeyType::kPath,
     .help =
         "The folder that holds the crawl. The commands run and import make it if it is missing."},
    {.name = "store.cache_mb",
     .type = KeyType::kInteger,
     .help = "The memory, in mebibytes, for lists that were used lately. The rest are read from "
             "the store again.",
     .default_value = "128",
     .min = 1,
     .max = 1e7},
};

}  // namespace
}  // namespace cliqued
