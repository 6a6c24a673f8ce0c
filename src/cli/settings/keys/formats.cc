#include "cli/settings/key.h"

namespace cliqued {
namespace {

const KeyRegistration kFormatsKeys = {
    {.name = "source.format",
     .type = KeyType::kText,
     .help = "The format of the graph file; auto tells it from the text.",
     .default_value = "auto",
     .choices = {"auto", "edges", "mtx", "graphml", "gml", "pajek", "matrix", "adjlist",
                 "nominations", "multiline", "lgl", "gexf", "dl", "dimacs", "metis", "json"},
     .scope = Scope::kSource},
    {.name = "source.tie_if",
     .type = KeyType::kList,
     .help = "What the values of a graph file's link must all meet for it to count, such as "
             "'weight>0' or 'kind=friend,kin'.",
     .scope = Scope::kSource},
    {.name = "source.tie_source",
     .type = KeyType::kText,
     .help = "The column of an edge list that holds one end of each tie, by name or number. By "
             "default told from the header."},
    {.name = "source.tie_target",
     .type = KeyType::kText,
     .help = "The column that holds the other end."},
    {.name = "source.include_isolates",
     .type = KeyType::kBool,
     .help =
         "Whether the ids in source.attributes that a graph file lacks are nodes without ties. "
         "They then count in the population and the baseline, and as maximal cliques of size 1."},
    {.name = "source.network",
     .type = KeyType::kText,
     .help = "Which network or relation to read, by name or number, of a graph file that holds "
             "several; all joins the relations of one network.",
     .scope = Scope::kSource},
    {.name = "source.id_column",
     .type = KeyType::kText,
     .help = "The column of source.attributes that holds the ids, by name or number. By default "
             "the one named id or "
             "the like, or else the first.",
     .scope = Scope::kSums},
    {.name = "source.directed",
     .type = KeyType::kBool,
     .help = "True counts only the links of a graph file that are returned, and false counts "
             "every link. By default false, unless the file declares that it is directed.",
     .scope = Scope::kSource},
    {.name = "source.header",
     .type = KeyType::kBool,
     .help = "Whether the first row of an edge list names its columns. By default told from the "
             "text.",
     .scope = Scope::kSource},
    {.name = "source.encoding",
     .type = KeyType::kText,
     .help = "The encoding of graphs, tables and surveys, such as CP1251. UTF-8, UTF-16 and "
             "Windows-1252 are recognised without it."},
};

}  // namespace
}  // namespace cliqued
