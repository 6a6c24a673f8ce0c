#include <zlib.h>

#include "cliqued/formats/attribute_table.h"
#include "formats/reading.h"
#include "formats/sampling_frame.h"

namespace cliqued {
namespace {

using namespace std::string_literals;

std::string Utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

class Encodings : public Reading {
 protected:
  std::string Read(std::string_view bytes) { return ReadText(File(bytes), options_); }

  std::string Gzipped(std::string_view text) {
    gzFile file = gzopen((folder_ / "packed").c_str(), "wb");
    gzwrite(file, text.data(), text.size());
    gzclose(file);
    return ReadFile(folder_ / "packed");
  }
};

TEST_F(Encodings, EveryEncodingAndLineEndGivesTheSameText) {
  for (const std::string& bytes :
       {"Zoë\nb\n"s, "\xef\xbb\xbfZoë\nb\n"s, "Zoë\r\nb\r\n"s, "Zoë\rb\r"s,
        Utf16(u"\ufeffZoë\r\nb\r\n", false), Utf16(u"\ufeffZoë\nb\n", true),
        Utf16(u"Zoë\nb\n", false), Gzipped("Zoë\r\nb\n"), Gzipped("Zoë\n") + Gzipped("b\n")}) {
    EXPECT_EQ(Read(bytes), "Zoë\nb\n");
  }
  EXPECT_EQ(notes_, "");
  EXPECT_EQ(Read("id,country\n1,Espa\xf1"
                 "a\n2,France\r\n"),
            "id,country\n1,España\n2,France\n");
  EXPECT_TRUE(Contains(notes_, "read as Windows-1252"));
  for (const bool big_endian : {false, true}) {
    EXPECT_EQ(Read(Utf16(u"Иван,Пётр\n", big_endian)), "Иван,Пётр\n");
  }
}

TEST_F(Encodings, NothingIsLostWhereReadsMeet) {
  std::string expected;
  std::string windows;
  std::u16string wide = u"\ufeff";
  for (int line = 0; line < 70000; ++line) {  // Seven bytes a line: reads end at every offset.
    expected += "a😀\n";
    windows += "a😀\r\n";
    wide += u"a😀\r\n";
  }
  EXPECT_TRUE(Read(windows) == expected);
  EXPECT_TRUE(Read(Utf16(wide, false)) == expected);
  const std::string plain((1 << 17) - 1, 'a');
  EXPECT_TRUE(Read(plain + "é") == plain + "é");
}

TEST_F(Encodings, AnotherCodePageMustBeNamed) {
  const std::string cyrillic = "a\n\xc8\xe2\xe0\xed\n";
  EXPECT_REFUSED(Read(cyrillic), "line 2: the text is not valid UTF-8; save the file as UTF-8");
  EXPECT_REFUSED(Read("\ufeffZoë\n\nRen\xe9\n"), "line 3");
  EXPECT_REFUSED(Read("\ufeffZo\xc3"), "source.encoding");
  options_.encoding = "CP1251";
  EXPECT_EQ(Read(cyrillic), "a\nИван\n");
  options_.encoding = "klingon";
  EXPECT_REFUSED(Read("a"), "\"klingon\" is not known");
}

TEST_F(Encodings, WhatIsNotTextIsRefusedByCause) {
  EXPECT_REFUSED(ReadText(folder_ / "absent"), "absent: cannot open the file: No such file");
  EXPECT_REFUSED(ReadText(folder_.path()), "Is a directory");
  EXPECT_REFUSED(Read(Gzipped(std::string(9999, 'a')).substr(0, 25)), "cut short");
  EXPECT_REFUSED(Read("PK\3\4...."), "spreadsheet");
  EXPECT_REFUSED(Read("$FL2@(#) SPSS\xff"), "SPSS data, not text");
  EXPECT_REFUSED(Read(Gzipped("X\n\0\0\0\3"s)), "x <- readRDS(\"" + File("") + "\")");
  EXPECT_REFUSED(Read("one\ntwo\0"s), "line 2: there is a NUL byte");
  EXPECT_REFUSED(Read(Gzipped(std::string(17 << 20, 'a'))), "limit of 16 MiB");
}

class Attributes : public Reading {
 protected:
  // The categories of 7, 007, Zoë and 8, with "-" for an id that has no row.
  std::string Read(std::string_view text, const std::string& column = "") {
    Categories categories;
    const AttributeTable table({File(text), column}, categories, options_);
    std::string found;
    for (const char* id : {"7", "007", "Zoë", "8"}) {
      const std::optional<CategoryId> category = table.Find(KeyOf(id));
      found += (category ? categories.Name(*category) : "-") + " ";
    }
    return found;
  }
};

TEST_F(Attributes, TablesAsPeopleSaveThemAgree) {
  for (const char* text : {
           "id,sex\n7,f\n007,m\nZoë,\n",
           "ID ; Sex\r\n7 ; f\r\n\r\n007 ; m\r\nZoe\u0308 ;\r\n;\r\n",
           "id\tsex\n7\tf\n007\tm\nZoë",
           "id sex\n7 f\n007   m\nZoë\n",
           "sex,id,\nf,7,\nm,007,\n,Zoë,\n",
           "Our class, 2024\nMade by,us\n\nid,sex\n7,f\n007,m\nZoë,unknown\n7,f\n",
           "sep=|\n\"id\"|\"sex\"\n\"7\"|\"f\"\n\"007\"|\"m\"\n\"Zoë\"|\"\"\n",
           "\"\",\"id\",\"sex\"\n\"1\",7,f\n\"2\",007,m\n\"3\",Zoë,\n",
           "\"id\" \"sex\"\n\"1\" 7 f\n\"2\" 007 m\n\"3\" Zoë \"\"\n",
           "# index, sex\n7,f\n007,m\nZoë,\n",
       }) {
    EXPECT_EQ(Read(text), "f m unknown - ") << text;
    EXPECT_EQ(Read(text, "sex"), "f m unknown - ") << text;
  }
  EXPECT_EQ(Read("7,f\n007,m\nZoë,\n"), "f m unknown - ");
}

TEST_F(Attributes, AFirstColumnWithoutANameHoldsIdsUnlessAnotherCould) {
  EXPECT_EQ(Read(",sex,grade\nZoë,f,1\n7,m,2\n", "sex"), "m - f - ");
  EXPECT_EQ(Read(",sex,grade\n8,f,1\n7,m,1\n", "sex"), "m - - f ");
  EXPECT_REFUSED(Read(",sex,pupil\n7,f,8\n8,m,7\n", "sex"), "source.id_column");
}

TEST_F(Attributes, ARowWithoutAnIdIsSkipped) {
  EXPECT_EQ(Read("id,sex\n7,f\n,m\n8,m\n"), "f - - m ");
  EXPECT_TRUE(Contains(notes_, "skipped 1 row without an id"));
}

TEST_F(Attributes, CellsAreText) {
  EXPECT_EQ(Read("id,x,y\n7,\"a,\"\"b\"\"\",\"two\nlines\"\n8,'=1+1,\n007,<b>,\n", "x"),
            "a,\"b\" <b> - =1+1 ");
  EXPECT_EQ(Read("Zoë,admin\n7,user\n8,id\n"), "user - admin id ");
}

TEST_F(Attributes, FaultsAreNamed) {
  EXPECT_REFUSED(Read("id,sex,age\n7,f,3\n"), "set source.attribute to one of");
  EXPECT_REFUSED(Read("id,sex\n7,f\n", "gender"), "no column is named \"gender\"");
  EXPECT_REFUSED(Read("id,sex,Sex\n7,f,m\n", "SEX"), "2 columns are named");
  EXPECT_REFUSED(Read("id,sex\n7,f\n8,m\n7,m\n"),
                 "line 4: this id is \"m\" here but \"f\" on line 2");
  EXPECT_REFUSED(Read("id,sex\n7,f\n8\n9,m\n"), "line 3: the row has 1 cell");
  EXPECT_REFUSED(Read("id,sex\n7,f\n8,m,x\n9,m\n"), "line 3: the row has 3 cells");
  EXPECT_REFUSED(Read("id,sex\n7,\"f\n8,m\n"), "line 2: a quote is not closed");
  EXPECT_REFUSED(Read("7 Rome\n8 New York\n9 Oslo\n"), "line 2: the row has 3 cells");
  EXPECT_REFUSED(Read("id,sex\n,f\n"), "no rows with an id");
  EXPECT_REFUSED(Read("sex,age\nf,9\nf,9\nm,8\n", "sex"), "no column of ids");
  EXPECT_REFUSED(Read("id,sex\n\x1b[2J,f\n"), "\"\\u001b[2J\" holds a control character");
  EXPECT_REFUSED(Read("id,sex\n" + std::string(2049, 'x') + ",f\n"), "limit of 2048 bytes");
  EXPECT_REFUSED(Read("id,sex\n"), "no rows");
  EXPECT_REFUSED(Read(""), "empty");
}

class Frames : public Reading {
 protected:
  SamplingFrame Read(std::string_view text) { return ReadSamplingFrame(File(text), options_); }
};

TEST_F(Frames, WeightsAreReadInEveryForm) {
  for (const char* text :
       {"id,weight\n7,1.5\nb,2000\n", "7 1.5\nb 2e3\n", "7;1,5\nb;2000\n", "7\t1,5\nb\t2000\n",
        "who,degree\n7,\"1,5\"\nb,2000\n", "Weight,note,ID\n1.5,x,7\n2000.0,y,b\n",
        "The frame of 2024\n\nid,w\n7,1.5\nb,2000\n"}) {
    const SamplingFrame frame = Read(text);
    EXPECT_EQ(frame.ids, Words({"7", "b"})) << text;
    EXPECT_EQ(frame.weights, std::vector({1.5, 2000.0})) << text;
  }
}

TEST_F(Frames, AListOfIdsHasNoWeights) {
  for (const char* text : {"7\n007\n", "id\n7\n007\n", "pupil\n7\n\n007", "id,\n7,\n007,\n",
                           "id,remark\n7,new\n007,\n"}) {
    EXPECT_EQ(Read(text).ids, Words({"7", "007"})) << text;
    EXPECT_TRUE(Read(text).weights.empty());
  }
  EXPECT_EQ(Read("ann\nbob\n").ids, Words({"ann", "bob"}));
}

TEST_F(Frames, DoubtfulNumbersAreRefused) {
  EXPECT_REFUSED(Read("id,weight\n7,\"1,234\"\n"), "may mark decimals or thousands");
  EXPECT_REFUSED(Read("id;weight\n7;1,5\n8;1.234\n"), "line 3: \"1.234\" has another decimal mark");
  EXPECT_REFUSED(Read("id,weight\n7,1,5\n8,2,5\n"), "line 2: the row has 3 cells");
  EXPECT_REFUSED(Read("id;weight\n7;1.234\n8;20\n"), "may mark decimals or thousands");
  EXPECT_EQ(Read("id;weight\n7;1.234\n8;0.875\n").weights, std::vector({1.234, 0.875}));
  EXPECT_REFUSED(Read("id,weight\n7,NaN\n"), "not a plain number");
  EXPECT_REFUSED(Read("id,weight\n7,0\n"), "must be above 0");
  EXPECT_REFUSED(Read("id,weight\n7,1\n8,2\nTotal,3\n\n"), "line 4: the last row, \"Total\"");
  EXPECT_REFUSED(Read("7\n8\n7\n"), "line 3: \"7\" is also on line 1");
}

}  // namespace
}  // namespace cliqued
