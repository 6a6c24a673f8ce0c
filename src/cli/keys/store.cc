#include "framework/key.h"

namespace cliqued {
namespace {

const KeyRegistration kKeys = {
    {.name = "store.path", .type = KeyType::kPath, .help = "The folder that holds the crawl."},
};

}  // namespace
}  // namespace cliqued
