find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

cliqued_library(text PUBLIC cliqued::base
                PRIVATE fmt::fmt ICU::i18n ICU::uc ZLIB::ZLIB ${UTF8PROC_LIBRARY})
