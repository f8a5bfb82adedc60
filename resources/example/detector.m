% A detector for Plethora, in Octave or MATLAB:
%   --detector 'mine=octave-cli --path FOLDER --eval "detector {mat}"'
function detector(file)
    signal = load(file); % ppg is the whole channel, unfiltered, with NaN where a sample is missing; fs is its rate
    ppg = signal.ppg;

    % A peak is the highest sample within 0.3 s to each side.
    reach = round(0.3 * signal.fs);
    inner = (reach + 1:numel(ppg) - reach)';
    isPeak = true(size(inner));
    for shift = 1:reach
        isPeak = isPeak & ppg(inner) > ppg(inner - shift) & ppg(inner) >= ppg(inner + shift);
    end

    fprintf('peak_s\n');
    fprintf('%.6f\n', (inner(isPeak) - 1) / signal.fs);
end
