#pragma once

#include "cliqued/server/server.h"
#include "framework/settings.h"

namespace cliqued {

// Where the daemon of these settings listens, and so where its clients find it. The socket is in
// the store's folder unless server.socket says otherwise. Throws InputError.
ServerOptions ServerOptionsFrom(const Settings& settings);

}  // namespace cliqued
