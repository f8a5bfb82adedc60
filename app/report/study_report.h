#pragma once

#include "app/report/page.h"
#include "core/study/pooling.h"

namespace plethora {

/// Pooled and by recording, with paired tests between two layers. The study is not empty.
Page reportOnStudy(const Study& study, const std::string& first, const std::string& second);

/// A row for each layer that has the figure: its median and quartiles over the recordings, its mean, and for a
/// ratio of counts its pooled value.
Page::Table summaryOf(const Study& study, const std::string& statistic);

/// "30 scored against labels, 2 scored against ecg"
std::string referencesInWords(const Study& study);

} // namespace plethora
