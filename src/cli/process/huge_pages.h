#pragma once

namespace cliqued {

// Asks that the next 256 MB of the heap be backed by huge pages, as it comes into use. A command
// that reads a whole graph otherwise spends up to a third of its time on page faults. Call it
// before any thread starts. It does nothing where the system does not offer them.
void PreferHugePages();

}  // namespace cliqued
