#pragma once

#include "io/labels/label_table.h"

/// A layer in the formats of other programs. docs/formats.md describes them.
namespace plethora {

/// Reads a label file of any known format, told by its content. Marks that cannot be kept are counted in
/// `warnings`. Throws FileError.
Layer readLabels(const Path& path, const OpenRecording& recording, const LabelOptions& options,
                 std::vector<std::string>& warnings);

enum class ExportFormat : std::uint8_t { ReferenceSet, Csv, Mat, Edf, Wfdb };

template <>
struct EnumNames<ExportFormat> {
    static constexpr std::array values{"h5", "csv", "mat", "edf", "wfdb"};
};

/// By the name's ending.
std::optional<ExportFormat> exportFormatOf(const Path& path);

/// Any format but the reference set, whole or not at all. MAT and EDF can hold the signal. Throws FileError.
void writeLabels(const Path& path, ExportFormat format, const Layer& layer, const OpenRecording& recording,
                 bool withSignal);

} // namespace plethora
