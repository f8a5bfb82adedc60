#include "io/store/log_chain.h"

#include "io/hash.h"

namespace plethora {
namespace {

void addBeats(Sha256& hash, const std::vector<Beat>& beats) {
    hash.addInteger(std::ssize(beats));
    for (const Beat& beat : beats) {
        for (const Point& point : beat.points) {
            hash.addInteger(point.position());
            hash.addInteger(static_cast<int>(point.state()));
            hash.addInteger(static_cast<int>(point.origin()));
        }
        hash.addValues(std::array<double, 1>{beat.confidence});
    }
}

void addIntervals(Sha256& hash, const std::vector<Interval>& intervals) {
    hash.addInteger(std::ssize(intervals));
    for (const Interval& interval : intervals) {
        hash.addInteger(interval.span.begin);
        hash.addInteger(interval.span.end);
        hash.addText(interval.label);
        hash.addInteger(static_cast<int>(interval.origin));
        hash.addInteger(static_cast<int>(interval.kind));
    }
}

} // namespace

void LogChain::extend(const Log& log) {
    while (entries() < std::ssize(log)) {
        const LogEntry& entry = *log[entries()];
        Sha256 hash;
        hash.addText(m_hashes.back());
        hash.addInteger(entry.number);
        for (const std::string& text : {entry.timeUtc, entry.rater, entry.layer, std::string(nameOf(entry.action)),
                                        entry.change.description, entry.startedFrom})
            hash.addText(text);
        addBeats(hash, entry.change.removedBeats);
        addBeats(hash, entry.change.addedBeats);
        addIntervals(hash, entry.change.removedIntervals);
        addIntervals(hash, entry.change.addedIntervals);
        m_hashes.push_back(hash.finish());
    }
}

} // namespace plethora
