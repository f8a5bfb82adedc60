#pragma once

#include "core/base/progress.h"
#include "core/recording/recording.h"
#include "core/text/text.h"
#include "io/base/files.h"
#include "io/text/decode.h"
#include "io/text/gzip.h"
#include "io/zip/zip_archive.h"

namespace plethora {

/// The file does not give its sampling rate, and neither do the settings.
struct RateNeeded : FileError {
    explicit RateNeeded(const Path& path, const std::string& why = "it does not give its sampling rate")
        : FileError(path, why, {"pass --rate HZ", "open it by itself, and type its sampling rate"}) {}
};

/// A file that is to be read as a recording.
class RecordingFile {
public:
    RecordingFile(Path path, ImportSettings settings) : m_path(std::move(path)), m_settings(std::move(settings)) {}

    const Path& path() const { return m_path; }
    const ImportSettings& settings() const { return m_settings; }
    /// Its first 4 KB, read on first use: the name of a WFDB record is no file. Throws FileError.
    const std::string& head() const {
        if (m_head.empty())
            m_head = readBytes(m_path, 4096);
        return m_head;
    }

    /// The same as text, also where it is gzipped; empty for a file that is none.
    std::string textHead() const { return looksLikeText(unpackedHead()) ? decodedText(unpackedHead()) : ""; }
    /// The same, unpacked if it is gzipped.
    std::string unpackedHead() const { return hasGzipSignature(head()) ? gunzipStart(head(), 4096) : head(); }
    /// In lower case, with its full stop.
    std::string ending() const { return lowered(toText(m_path.extension())); }

private:
    Path m_path;
    ImportSettings m_settings;
    mutable std::string m_head;
};

/// How sure a reader is that a file is in its format.
enum class Confidence : std::uint8_t {
    No,
    Possible, ///< a general format, which a more special one may be built on
    Likely,
    Certain, ///< no other reader is asked
};

/// For the formats that are ZIP archives; their readers tell them apart.
inline Confidence likelyIfZip(const RecordingFile& file) {
    return hasZipSignature(file.head()) ? Confidence::Likely : Confidence::No;
}

/// One format of recordings. io/open/formats.cpp lists them all.
struct RecordingFormat {
    const char* name;    ///< for messages; empty for a layout within another format
    const char* endings; ///< parted by spaces, for the file dialog and for folders
    Confidence (*recognise)(const RecordingFile& file);
    /// Gives nothing where a closer look shows another format. Leaves a rate that the file does not give at 0.
    /// Throws FileError.
    std::optional<Recording> (*read)(const RecordingFile& file, Progress& progress);
};

} // namespace plethora
