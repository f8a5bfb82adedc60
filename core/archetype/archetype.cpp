#include "core/archetype/archetype.h"

#include "core/signal/descriptive.h"
#include "core/signal/filter.h"

#include <numeric>

namespace plethora {
namespace {

constexpr std::size_t sampleSize = 2000;
constexpr std::size_t mostGroups = 8;
/// The RMS distance, in pulse heights, from a group's centre to its core's edge; its rim reaches a quarter further.
/// A dicrotic wave makes about 0.09, so no group holds beats both with and without one.
constexpr double groupRadius = 0.04;

std::vector<Index> evenSample(const std::vector<Index>& from, std::size_t size) {
    size = std::min(size, from.size());
    std::vector<Index> sample(size);
    for (std::size_t i = 0; i < size; ++i)
        sample[i] = from[i * from.size() / size];
    return sample;
}

/// What is compared: the pulse without the next one's foot, and without the tilt that breathing gives it.
Shape signature(const BeatFrames& frames, Index frame) {
    Shape shape = frames.shapeOf(frames.frames()[frame], true);
    shape.resize(shapeLength * 4 / 5);
    detrend(shape);
    return shape;
}

double distance(const Shape& a, const Shape& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        sum += (a[i] - b[i]) * (a[i] - b[i]);
    return std::sqrt(sum / static_cast<double>(a.size()));
}

/// The index of the nearest centre within reach; the number of centres where there is none.
std::size_t nearestCentre(const std::vector<Shape>& centres, const Shape& shape, double reach) {
    std::size_t nearest = centres.size();
    for (std::size_t k = 0; k < centres.size(); ++k) {
        if (const double away = distance(centres[k], shape); away < reach) {
            reach = away;
            nearest = k;
        }
    }
    return nearest;
}

/// Takes the densest spot among the shapes as a group, removes what lies near it, and goes on with the rest.
std::vector<Shape> findCentres(std::vector<Shape> shapes, Progress& progress) {
    std::vector<Shape> centres;
    while (centres.size() < mostGroups && !shapes.empty()) {
        progress.throwIfCancelled();
        std::vector<const Shape*> densest;
        for (std::size_t i = 0; i < shapes.size(); i += shapes.size() / 100 + 1) {
            std::vector<const Shape*> near;
            for (const Shape& shape : shapes)
                if (distance(shape, shapes[i]) < groupRadius)
                    near.push_back(&shape);
            if (near.size() > densest.size())
                densest = std::move(near);
        }
        if (densest.size() < 3)
            break;
        Shape& centre = centres.emplace_back(shapes.front().size());
        for (const Shape* shape : densest)
            for (std::size_t i = 0; i < centre.size(); ++i)
                centre[i] += (*shape)[i] / static_cast<double>(densest.size());
        std::erase_if(shapes, [&](const Shape& shape) { return distance(shape, centre) < 1.25 * groupRadius; });
    }
    return centres;
}

/// `oddness` ranks the frames: the greater, the less like their fellows.
Archetype summarise(const BeatFrames& frames, std::vector<Index> members, const std::vector<double>& oddness) {
    Archetype result{std::move(members)};
    std::vector<std::vector<double>> columns(result.members.empty() ? 0 : shapeLength);
    for (const Index member : evenSample(result.members, sampleSize)) {
        const Shape shape = frames.shapeOf(frames.frames()[member]);
        for (std::size_t i = 0; i < columns.size(); ++i)
            columns[i].push_back(shape[i]);
    }
    for (const std::vector<double>& column : columns) {
        result.low.push_back(quantile(column, 0.1));
        result.median.push_back(median(column));
        result.high.push_back(quantile(column, 0.9));
    }
    for (std::size_t k = 0; k < pointKinds.size(); ++k) {
        std::vector<double> times;
        for (const Index member : result.members)
            if (const Frame& frame = frames.frames()[member]; frame.beat.points.at(k).placed())
                times.push_back(BeatFrames::timeOf(frame, frame.beat.points.at(k).position()));
        result.points.at(k) = {std::ssize(times), quantile(times, 0.1), median(times), quantile(times, 0.9)};
    }

    std::vector<Index> shown = result.members;
    const auto strays = shown.begin() + std::min<Index>(20, std::ssize(shown));
    std::ranges::partial_sort(shown, strays, std::greater(), [&](Index member) { return oddness[member]; });
    shown.erase(strays, shown.end());
    for (const Index member : evenSample(result.members, 80))
        if (std::ranges::count(shown, member) == 0)
            shown.push_back(member);
    for (const Index member : shown)
        result.examples.push_back({member, frames.shapeOf(frames.frames()[member])});
    return result;
}

} // namespace

Archetypes findArchetypes(const std::shared_ptr<const BeatFrames>& frames, Progress& progress) {
    std::vector<Index> everyone(frames->frames().size());
    std::iota(everyone.begin(), everyone.end(), 0);
    std::vector<Shape> sample;
    for (const Index frame : evenSample(everyone, sampleSize))
        sample.push_back(signature(*frames, frame));
    const std::vector<Shape> centres = findCentres(sample, progress);

    std::vector<std::vector<Index>> members(centres.size() + 1);
    std::vector<double> oddInGroup;
    std::vector<double> oddInAll;
    for (const Index frame : everyone) {
        progress.throwIfCancelled();
        const Shape shape = signature(*frames, frame);
        const std::size_t group = nearestCentre(centres, shape, 1.25 * groupRadius);
        members[group].push_back(frame);
        oddInAll.push_back(distance(shape, centres.empty() ? sample.front() : centres.front()));
        oddInGroup.push_back(group < centres.size() ? distance(shape, centres[group]) : oddInAll.back());
    }
    Archetypes result{
        frames, summarise(*frames, everyone, oddInAll), {}, summarise(*frames, members.back(), oddInGroup)};
    for (std::size_t group = 0; group < centres.size(); ++group)
        if (!members[group].empty())
            result.groups.push_back(summarise(*frames, members[group], oddInGroup));
    std::ranges::stable_sort(result.groups, std::greater(),
                             [](const Archetype& group) { return group.members.size(); });
    return result;
}

Shape runningArchetype(const BeatFrames& frames, Index position, double weight) {
    const std::vector<Frame>& all = frames.frames();
    const Index end = std::ranges::upper_bound(all, position, {}, &Frame::onset) - all.begin();
    const Index memory = weight < 1 ? std::llround(std::log(1e-3) / std::log(1 - weight)) + 1 : 1;
    Shape running;
    for (Index i = std::max<Index>(0, end - memory); i < end; ++i) {
        const Shape shape = frames.shapeOf(all[i]);
        if (running.empty())
            running = shape;
        for (std::size_t k = 0; k < running.size(); ++k)
            running[k] = std::lerp(running[k], shape[k], weight);
    }
    return running;
}

} // namespace plethora
