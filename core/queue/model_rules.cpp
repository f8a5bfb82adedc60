#include "core/queue/doubt_rules.h"
#include "core/signal/envelope.h"
#include "core/stats/matching.h"

namespace plethora {
namespace {

/// That a mark is false where the model sees no wave at all.
constexpr double unsupportedMarkRisk = 0.97;
/// A person's own mark is doubted, but never preselected for deletion.
constexpr double mostRiskOfOwnMark = 0.3;

// The weights of the ECG are set by judgement. They are not fitted, so the estimate is calibrated only without one.
/// By this the odds of a beat rise with a heartbeat, and fall without one.
constexpr double heartbeatOdds = 20;
constexpr double heartbeatReachSeconds = 0.2;
/// Both are always worth a look. A heartbeat that ejects no blood is no error, so neither is preselected on this
/// alone.
constexpr double leastRiskWithoutHeartbeat = 0.35;
constexpr double leastRiskWithoutPulse = 0.3;

double withOdds(double probability, double factor) {
    return probability * factor / (probability * factor + 1 - probability);
}

/// The model's beat, with only the kinds of point that the layer's own beats have there.
Beat suggested(const Excerpt& excerpt, Beat beat) {
    const auto near = std::ranges::lower_bound(excerpt.marks, beat.anchor()) - excerpt.marks.begin();
    const Beat like = excerpt.beats.empty() ? beat : excerpt.beats[std::min(near, std::ssize(excerpt.beats) - 1)];
    if (excerpt.offset != 0) {
        Beat bare;
        const PointKind kind = like[PointKind::Peak].placed() ? PointKind::Peak : PointKind::Onset;
        bare[kind] = {beat.anchor() + excerpt.offset, PointState::Observed, Origin::Algorithm};
        return bare;
    }
    for (const PointKind kind : {PointKind::Onset, PointKind::Notch, PointKind::Diastolic})
        if (!like[kind].marked())
            beat[kind] = {};
    return beat;
}

/// Beats of the model, as sure as their confidence says, and where the layer would mark them.
struct ModelBeats {
    std::vector<Beat> beats;
    std::vector<Index> positions;
};

ModelBeats placedFor(const Excerpt& excerpt, std::vector<Beat> beats) {
    ModelBeats result{std::move(beats)};
    for (const Beat& beat : result.beats)
        result.positions.push_back(beat.anchor() + excerpt.offset);
    return result;
}

ModelBeats beatsOf(const Excerpt& excerpt, const Layer& model) {
    return placedFor(excerpt, model.beats.slice(model.beats.indicesIn(excerpt.span)));
}

ModelBeats possibleBeatsOf(const Excerpt& excerpt, const Layer& model) {
    std::vector<Beat> beats;
    for (auto place =
             std::ranges::lower_bound(model.possibleBeats, excerpt.span.begin, {}, &PossibleBeat::position);
         place != model.possibleBeats.end() && place->position < excerpt.span.end; ++place)
        beats.emplace_back(beatWithPeak(place->position, Origin::Algorithm)).confidence = place->probability;
    return placedFor(excerpt, std::move(beats));
}

/// A mark of the layer, or a beat that it lacks.
struct Wave {
    Index position = 0;
    double realness = 1 - unsupportedMarkRisk;
    std::optional<Beat> unmarked;
    bool isOwnMark = false;
    bool isMatched = false;
    std::optional<ReasonKind> byEcg;
};

/// Gives each mark that has no partner yet the confidence of its partner among `beats`, and adds the other beats.
void matchWaves(const Excerpt& excerpt, const ModelBeats& beats, std::vector<Wave>& waves) {
    std::vector<std::size_t> free;
    std::vector<Index> positions;
    for (std::size_t i = 0; i < excerpt.marks.size(); ++i) {
        if (!waves[i].isMatched) {
            free.push_back(i);
            positions.push_back(waves[i].position);
        }
    }
    std::vector<bool> isMarked(beats.beats.size());
    for (const Match match : matchPoints(beats.positions, positions, excerpt.signal().samples(sameBeatSeconds))) {
        Wave& wave = waves[free[match.test]];
        wave.realness = beats.beats[match.reference].confidence;
        wave.isMatched = isMarked[match.reference] = true;
    }
    for (std::size_t k = 0; k < isMarked.size(); ++k)
        if (!isMarked[k])
            waves.push_back({beats.positions[k], beats.beats[k].confidence, beats.beats[k]});
}

/// Weighs each wave by the ECG, where that counts. Returns the heartbeats that have no wave.
std::vector<Index> weighByEcg(const Excerpt& excerpt, std::vector<Wave>& waves) {
    const Evidence& evidence = excerpt.evidence;
    std::vector<Index> heartbeats(std::ranges::lower_bound(evidence.heartbeats, excerpt.span.begin),
                                  std::ranges::lower_bound(evidence.heartbeats, excerpt.span.end));
    for (Index& heartbeat : heartbeats)
        heartbeat += excerpt.offset;
    for (const bool marks : {true, false}) { // a mark has the first claim to a heartbeat
        std::vector<Wave*> these;
        std::vector<Index> positions;
        for (Wave& wave : waves) {
            if (wave.unmarked.has_value() != marks) {
                these.push_back(&wave);
                positions.push_back(wave.position);
            }
        }
        std::vector<bool> hasHeartbeat(these.size());
        for (const Match match :
             matchPoints(heartbeats, positions, excerpt.signal().samples(heartbeatReachSeconds))) {
            hasHeartbeat[match.test] = true;
            heartbeats[match.reference] = std::numeric_limits<Index>::min();
        }
        std::erase(heartbeats, std::numeric_limits<Index>::min());
        for (std::size_t i = 0; i < these.size(); ++i) {
            if (!evidence.witnessed.contains(positions[i]))
                continue;
            these[i]->realness = withOdds(these[i]->realness, hasHeartbeat[i] ? heartbeatOdds : 1 / heartbeatOdds);
            if (hasHeartbeat[i] != marks)
                these[i]->byEcg = marks ? ReasonKind::NoHeartbeat : ReasonKind::NoPulse;
        }
    }
    std::erase_if(heartbeats, [&](Index position) { return !evidence.witnessed.contains(position); });
    return heartbeats;
}

Suspect suspectOf(const Excerpt& excerpt, const Wave& wave) {
    if (wave.unmarked) {
        const double risk = std::max(wave.realness, wave.byEcg ? leastRiskWithoutPulse : 0);
        const ReasonKind kind = wave.byEcg.value_or(risk > 0.5 ? ReasonKind::MissedBeat : ReasonKind::PossibleBeat);
        return {wave.position, risk, {kind, risk}, {.placed = {suggested(excerpt, *wave.unmarked)}}};
    }
    const double risk = std::min(std::max(1 - wave.realness, wave.byEcg ? leastRiskWithoutHeartbeat : 0),
                                 wave.isOwnMark ? mostRiskOfOwnMark : 1);
    const ReasonKind kind = wave.byEcg.value_or(risk > 0.5 ? ReasonKind::ExtraBeat : ReasonKind::DoubtfulBeat);
    return {wave.position, risk, {kind, risk}, {.deleted = {wave.position}}};
}

/// How far a mark lies below a peak, as a share of the pulse's height.
double deficit(const Channel& signal, Index mark, Index peak) {
    Range range;
    for (const double value : signal.read(Span{peak, peak + 1}.widened(signal.samples(0.4))))
        range.add(value);
    const double share = (signal.at(peak) - signal.at(mark)) / range.height();
    return std::isfinite(share) ? share : 0;
}

} // namespace

void addMiscounts(const Excerpt& excerpt, const Layer& model, std::vector<Suspect>& suspects) {
    std::vector<Wave> waves;
    waves.reserve(2 * excerpt.beats.size());
    for (const Beat& beat : excerpt.beats)
        waves.push_back({.position = beat.anchor(), .isOwnMark = beat[PointKind::Peak].origin() == Origin::Rater});
    matchWaves(excerpt, beatsOf(excerpt, model), waves);
    matchWaves(excerpt, possibleBeatsOf(excerpt, model), waves);
    if (!excerpt.evidence.heartbeats.empty()) {
        std::ranges::stable_sort(waves, {}, &Wave::position);
        for (const Index heartbeat : weighByEcg(excerpt, waves))
            suspects.push_back({heartbeat, leastRiskWithoutPulse, {ReasonKind::NoPulse, leastRiskWithoutPulse}});
    }
    for (const Wave& wave : waves)
        suspects.push_back(suspectOf(excerpt, wave));
}

// On a flat or double top, a mark may be far from the model's and as good; so its depth counts too.
std::optional<Suspect> offPeakSuspect(const Excerpt& excerpt, Index mark, const Beat& better, double support) {
    constexpr double nearSeconds = 0.025;
    constexpr double farSeconds = 0.075;
    constexpr double clearDeficit = 0.1;
    constexpr double otherBeatSeconds = 0.09; // placePoint() moves a peak that is nearer
    const Channel& signal = excerpt.signal();
    const Index late = mark - better.anchor();
    const double far = rampOf(signal.seconds(std::abs(late) - 1), nearSeconds, farSeconds);
    if (far == 0)
        return std::nullopt;
    const double depth = excerpt.offset != 0 ? 1 : rampOf(deficit(signal, mark, better.anchor()), 0, clearDeficit);
    Fix fix{.placed = {better}};
    if (signal.seconds(std::abs(late)) > otherBeatSeconds)
        fix.deleted = {mark};
    return Suspect{mark - late / 2,
                   far * support * (0.55 + 0.35 * depth),
                   {ReasonKind::OffPeak, 1000 * signal.seconds(late)},
                   fix};
}

void addMarksOffTheirPeaks(const Excerpt& excerpt, const Layer& model, std::vector<Suspect>& suspects) {
    const ModelBeats beats = beatsOf(excerpt, model);
    for (const Match match :
         matchPoints(beats.positions, excerpt.marks, excerpt.signal().samples(sameBeatSeconds))) {
        const Beat& beat = beats.beats[match.reference];
        if (excerpt.marks[match.test] == beats.positions[match.reference])
            continue;
        const bool isOwnMark = excerpt.beats[match.test][PointKind::Peak].origin() == Origin::Rater;
        const double support = std::min<double>(beat.confidence, isOwnMark ? mostRiskOfOwnMark : 1);
        if (auto suspect = offPeakSuspect(excerpt, excerpt.marks[match.test], suggested(excerpt, beat), support))
            suspects.push_back(std::move(*suspect));
    }
}

} // namespace plethora
