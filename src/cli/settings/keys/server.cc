#include "cli/settings/key.h"

namespace cliqued {
namespace {

const KeyRegistration kServerKeys = {
    {.name = "server.socket",
     .type = KeyType::kPath,
     .help = "The Unix socket on which the daemon answers; by default cliqued.sock in the store's "
             "folder."},
    {.name = "server.listen",
     .type = KeyType::kText,
     .help = "The host:port of the read-only dashboard, which is off by default."},
    {.name = "server.linger",
     .type = KeyType::kBool,
     .help = "Whether to keep serving after the crawl has stopped.",
     .default_value = "false"},
};

}  // namespace
}  // namespace cliqued
