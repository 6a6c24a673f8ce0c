// Uses every declaration that release 0.1.0 gave with cliqued::walks. No line may change.

#include <cliqued/walks/frame.h>
#include <cliqued/walks/independent_draws.h>
#include <cliqued/walks/walker.h>

#include "uses.h"

namespace cliqued::released {
namespace {

[[gnu::constructor]] void UseDeclarations() {
  // walks/frame.h
  Copies<Frame>();
  Constructor<Frame, std::vector<std::string>, const std::vector<double>&, bool>();
  Constructor<Frame, std::vector<std::string>, const std::vector<double>&>();
  Method<Frame, std::size_t() const>(&Frame::size);
  Method<Frame, const std::string&(std::size_t) const>(&Frame::id);
  Method<Frame, double(std::size_t) const>(&Frame::weight);
  Method<Frame, double() const>(&Frame::total_weight);
  Method<Frame, bool() const>(&Frame::weighted);
  Method<Frame, bool() const>(&Frame::by_length);
  Method<Frame, double(AccountKey) const>(&Frame::WeightOf);
  Method<Frame, std::size_t(double) const>(&Frame::Locate);
  Method<Frame, std::uint64_t() const>(&Frame::Fingerprint);

  // walks/independent_draws.h
  Fields<Candidate, std::string, double>(&Candidate::id, &Candidate::weight);
  Copies<IndependentDraws>();
  Constructor<IndependentDraws, std::shared_ptr<const Frame>, bool, bool, std::uint64_t>();
  Constructor<IndependentDraws, std::uint64_t, std::uint64_t, bool, std::uint64_t>();
  Method<IndependentDraws, std::optional<Candidate>(std::uint64_t)>(&IndependentDraws::At);
  Method<IndependentDraws, double() const>(&IndependentDraws::total_weight);
  Method<IndependentDraws, std::uint64_t() const>(&IndependentDraws::size);

  // walks/walker.h
  Fields<Step, ListPtr, ListPtr, bool, bool>(&Step::from, &Step::proposed, &Step::tied,
                                             &Step::moved);
  Method<Step, const ListPtr&() const>(&Step::to);
  Copies<Walker>();
  Constructor<Walker, bool, std::uint64_t, std::uint32_t, ListPtr, std::uint64_t>();
  Method<Walker, std::optional<Step>(ListSource&)>(&Walker::Advance);
}

}  // namespace
}  // namespace cliqued::released
