#pragma once

namespace cliqued {

// Has SIGINT, SIGTERM and SIGHUP remove every TemporaryPath before they end the process. A command
// may still handle or block them itself.
void CleanUpWhenInterrupted();

}  // namespace cliqued
