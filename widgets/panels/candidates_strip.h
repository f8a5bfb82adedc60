#pragma once

#include "widgets/timeline/sketch.h"
#include "widgets/tools/walk.h"

namespace plethora {

/// The candidates of a dispute, side by side. It is there only while one is shown; a click takes a candidate.
class CandidatesStrip : public QWidget {
    Q_OBJECT

public:
    CandidatesStrip(const Document& document, Walk& walk);

private:
    void refresh();

    const Document& m_document;
    Walk& m_walk;
    std::vector<Sketch*> m_sketches;
};

} // namespace plethora
