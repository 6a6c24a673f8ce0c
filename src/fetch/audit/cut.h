#pragma once

#include <string>

namespace cliqued::fetch {

// A sign that a service cuts its lists short.
struct Cut {
  double missing_share = 0;  // Of all the entries that the lists should have.
  std::string evidence;      // Whole sentences.
};

}  // namespace cliqued::fetch
