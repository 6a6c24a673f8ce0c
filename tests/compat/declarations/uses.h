#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <type_traits>

// Each of these compiles and links only while a declaration is as it was released.
namespace cliqued::released {

// In main.cc, out of the optimiser's sight, so that what `address` leads to must be linked.
void Keep(const void* address);

// Fails the program unless `holds`.
void Expect(bool holds, const char* what);

// An argument for code that is linked and never run.
template <typename T>
T Any() {
  T (*const volatile make)() = nullptr;
  return make();
}

template <typename Signature>
void Function(Signature* function) {
  Keep(&function);
}

template <typename Class, typename Signature>
void Method(Signature Class::*method) {
  Keep(&method);
}

// Links the body of a lambda without running it.
template <typename Lambda>
void Links(Lambda lambda) {
  Function(+lambda);
}

template <typename Class, typename... Parameters>
void Constructor() {
  Links([] {
    const auto object = Class(Any<Parameters>()...);
    Keep(&object);
  });
}

template <typename Class>
void Copies() {
  Constructor<Class, const Class&>();
  Links([] { Any<Class&>() = Any<const Class&>(); });
}

// `Own` overrides the released virtual functions and no others.
template <typename Own, typename Interface>
void Implements() {
  static_assert(std::has_virtual_destructor_v<Interface>);
  const std::unique_ptr<Interface> object = std::make_unique<Own>();
  Keep(object.get());
}

template <typename Type, typename Actual>
void Constant(const Actual& constant) {
  static_assert(std::is_same_v<Type, Actual>);
  Keep(&constant);
}

// Whether the enumerators are 0, 1, 2 and so on.
template <typename Underlying, typename Enum>
constexpr bool Numbered(std::initializer_list<Enum> enumerators) {
  Underlying next = 0;
  for (const Enum enumerator : enumerators) {
    if (static_cast<Underlying>(enumerator) != next++) return false;
  }
  return std::is_same_v<std::underlying_type_t<Enum>, Underlying>;
}

// The struct is an aggregate that begins with these fields, in this order. Initialising it by
// position would not show that two fields of one type were swapped, so their places are checked.
template <typename Struct, typename... Types>
void Fields(std::type_identity_t<Types> Struct::*... fields) {
  static_assert(std::is_aggregate_v<Struct>);
  Links([] { return Struct{Any<Types>()...}; });
  Copies<Struct>();
  const Struct object{};
  std::ptrdiff_t end = 0;
  const auto comes_next = [&](const void* field, std::ptrdiff_t size, std::ptrdiff_t alignment) {
    const std::ptrdiff_t offset = (end + alignment - 1) / alignment * alignment;
    end = offset + size;
    return static_cast<const char*>(field) - reinterpret_cast<const char*>(&object) == offset;
  };
  Expect((comes_next(&(object.*fields), sizeof(Types), alignof(Types)) && ...),
         __PRETTY_FUNCTION__);
}

}  // namespace cliqued::released
