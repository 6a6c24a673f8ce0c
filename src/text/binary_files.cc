#include "text/binary_files.h"

#include <fmt/core.h>

#include <vector>

namespace cliqued {

void RefuseBinaryFile(std::string_view start, const Origin& origin) {
  using namespace std::string_view_literals;
  struct Kind {
    std::vector<std::string_view> signatures;
    std::string_view name;
    std::string_view reader;  // An expression that gives its table. Empty for an archive.
  };
  const Kind kinds[] = {{{"X\n\0\0\0"sv}, "an R object (RDS)", "readRDS(\"{}\")"},
                        {{"RDX2\n", "RDX3\n"}, "an R workspace (RData)", "get(load(\"{}\")[1])"},
                        {{"<stata_dta>", "q\2\1\0"sv, "r\2\1\0"sv, "s\2\1\0"sv},
                         "Stata data",
                         "haven::read_dta(\"{}\")"},
                        {{"$FL2", "$FL3"}, "SPSS data", "haven::read_sav(\"{}\")"},
                        {{"MATLAB 5.0 MAT", "MATLAB 7.3 MAT"},
                         "MATLAB data",
                         "as.matrix(R.matlab::readMat(\"{}\")[[1]])"},
                        {{"PAR1\x15"}, "Parquet data", "arrow::read_parquet(\"{}\")"},
                        {{"ARROW1\0"sv}, "Arrow or Feather data", "arrow::read_feather(\"{}\")"},
                        {{"\xd0\xcf\x11\xe0"}, "an Excel workbook", "readxl::read_excel(\"{}\")"},
                        {{"PK\3\4"},
                         "a zip archive to unpack first, or an Excel spreadsheet",
                         "readxl::read_excel(\"{}\")"},
                        {{"BZh91AY"}, "compressed with bzip2"},
                        {{"\xfd\x37zXZ"}, "compressed with xz"},
                        {{"\x28\xb5\x2f\xfd"}, "compressed with zstd"}};
  for (const auto& [signatures, name, reader] : kinds) {
    for (const std::string_view signature : signatures) {
      if (!start.starts_with(signature)) continue;
      if (reader.empty()) origin.Fail(fmt::format("the file is {}; unpack it first", name));
      origin.Fail(fmt::format(
          "the file is {}, not text. Save it as CSV, as these two lines of R do: x <- {}; "
          "write.csv(x, \"table.csv\", row.names = FALSE, na = \"\"). The R package also takes a "
          "graph as it is: cliqued::cq_exact(x)",
          name, fmt::format(fmt::runtime(reader), origin.name())));
    }
  }
}

}  // namespace cliqued
