#include "key.h"

namespace cliqued {
namespace {

const KeyRegistration kFormatsKeys = {
    {.name = "source.format",
     .type = KeyType::kText,
     .help = "The format of the graph file; auto tells it from the text.",
     .default_value = "auto",
     .choices = {"auto", "edges", "mtx", "graphml", "gml", "pajek"}},
    {.name = "source.directed",
     .type = KeyType::kBool,
     .help = "True counts only the links of a graph file that are returned, and false counts "
             "every link. By default false, unless the file declares that it is directed."},
    {.name = "source.header",
     .type = KeyType::kBool,
     .help = "Whether the first row of an edge list names its columns. By default told from the "
             "text."},
    {.name = "source.encoding",
     .type = KeyType::kText,
     .help = "The encoding of graphs, tables and surveys, such as CP1251. UTF-8, UTF-16 and "
             "Windows-1252 are recognised without it."},
};

}  // namespace
}  // namespace cliqued
