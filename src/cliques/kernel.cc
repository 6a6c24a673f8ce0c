#include "cliques/kernel.h"

#include <array>
#include <string>

#include "cliques/counter.h"

namespace cliqued {
namespace {

struct Choice {
  std::string_view name;
  const Kernel* (*kernel)();
};

constexpr std::array<Choice, 3> kChoices = {
    {{"avx512", Avx512Kernel}, {"avx2", Avx2Kernel}, {"portable", PortableKernel}}};

}  // namespace

std::vector<std::string> SupportedKernels() {
  std::vector<std::string> names;
  for (const Choice& choice : kChoices) {
    if (choice.kernel() != nullptr) names.emplace_back(choice.name);
  }
  return names;
}

const Kernel& cliques::KernelNamed(std::string_view name) {
  // So that any processor can test and time it.
  if (name == "avx2-without-pext" && Avx2Kernel() != nullptr) return *Avx2KernelWithoutPext();
  for (const Choice& choice : kChoices) {
    if ((name == "auto" || name == choice.name) && choice.kernel() != nullptr) {
      return *choice.kernel();
    }
  }
  std::string message = "cliques.kernel: this processor cannot run \"" + std::string(name) + "\"";
  message += "; use auto";
  for (const std::string& supported : SupportedKernels()) message += " or " + supported;
  throw InputError(message);
}

}  // namespace cliqued
