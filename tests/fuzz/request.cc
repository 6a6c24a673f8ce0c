#include "cliqued/httpd/http_server.h"
#include "fuzz.h"

namespace cliqued {

CLIQUED_FUZZ() {
  ServerRequest request;
  request.target = input.Part();
  Require(PercentDecode(request.Path()).size() <= request.target.size(), "decoding only shortens");
  Require(request.Query(input.Part()).value_or("").size() <= request.target.size(),
          "a value is within its target");
}

}  // namespace cliqued
